"""The calculation report, in a real browser: Chromium with its driver, where they are installed."""

import base64
import os
import re
import shutil

import pytest
from members import PROBLEMS

import rayleigh as ry
from rayleigh.reports.input_tables import input_tables

TITLE = '<script>document.title = "ran"</script> <img src=x> & "Søren"'
FLAGS = (
    *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage"),
)


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    driver = shutil.which("chromedriver")
    if not driver and not os.environ.get("REQUIRE_BROWSER"):
        pytest.skip("chromedriver is not installed")
    assert driver, "install Chromium and its driver"
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    profile = f"--user-data-dir={tmp_path_factory.mktemp('profile')}"
    for flag in (*FLAGS, profile, *["--no-sandbox"] * as_root):
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        yield browser


@pytest.fixture(scope="module")
def results():
    law = ry.CrackLaw("10 * s^2", up_to=0.5, name="<b>series B</b>")
    column = ry.load(PROBLEMS / "tapered-cracked.toml")
    cracks = [*column.cracks, ry.Crack(at=1, depth_ratio=0.2, model=law)]
    column = column.replace(title=TITLE, cracks=cracks)
    return ry.buckling(column, modes=3), ry.vibration(column, modes=3)


@pytest.fixture(scope="module")
def page(browser, results, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    ry.report(results, path)
    browser.get(path.as_uri())
    return browser


def test_it_holds_what_an_engineer_files(page, results):
    text = page.execute_script("return document.body.innerText")
    expected = [
        *("200 GPa", "20 cm to 14 cm", f"{results[0].load / 1e6:.6g} MN", "relative error"),
        *(
            "tada, plane stress",
            "Tada, Paris and Irwin",
            "m = 10 * s^2",
            "finite elements",
            "agrees",
        ),
        *("too stocky", f"rayleigh {ry.__version__}"),
    ]
    assert [each for each in expected if each not in text] == []


def test_it_opens_with_the_answer_and_says_nothing_twice(page):
    def texts(selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(each => each.innerText)"
        return page.execute_script(script, selector)

    assert texts("h2")[:2] == ["Answer", "Member"]
    assert "MN" in texts("table")[0] and "Hz" in texts("table")[1]
    assert [table.split()[0] for table in texts("table")].count("crack") == 1
    assert len(set(texts("table, .note"))) == len(texts("table, .note"))
    assert "cracks.0" not in texts("body")[0]


def test_its_pictures_show_and_it_fetches_nothing(page):
    widths = page.execute_script("return [...document.images].map(image => image.naturalWidth)")
    assert len(widths) == 1 and min(widths) > 300
    assert page.execute_script("return performance.getEntriesByType('resource').length") == 0


def test_the_users_text_stays_text(page):
    assert (
        page.title == page.execute_script("return document.querySelector('h1').innerText") == TITLE
    )
    assert page.execute_script("return document.querySelectorAll('script, b').length") == 0


@pytest.mark.parametrize(("media", "width"), [("screen", 400), ("print", 658)])  # A4, in margins
def test_nothing_sticks_out(page, media, width):
    page.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": media})
    size = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
    page.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
    assert page.execute_script("return document.documentElement.scrollWidth") <= width


def test_it_prints(page):
    assert base64.b64decode(page.print_page()).startswith(b"%PDF")


def test_results_of_different_members_are_refused(results, tmp_path):
    other = ry.buckling(results[0].member.replace(length=5))
    with pytest.raises(ry.InputError, match="different members"):
        ry.report([results[0], other], tmp_path / "report.html")
    assert not list(tmp_path.iterdir())


def test_two_laws_of_one_name_are_both_listed(results):
    laws = ry.CrackLaw("10 * s^2", up_to=0.5), ry.CrackLaw("7 * s^2", up_to=0.6)
    cracks = [ry.Crack(at=1 + n, depth_ratio=0.2, model=law) for n, law in enumerate(laws)]
    rows = dict(input_tables(results[0].member.replace(cracks=cracks))[0].rows)
    assert re.fullmatch(r"m = 10 \* s.*0\.5", rows["crack law user's law, of crack 1"])
    assert re.fullmatch(r"m = 7 \* s.*0\.6", rows["crack law user's law, of crack 2"])
