# What editors and type checkers see of the names that __init__.py loads on first use.
from .analyses.buckling import buckling as buckling
from .analyses.eccentric import eccentric as eccentric
from .analyses.limit_load import limit_load as limit_load
from .analyses.own_quotient import minimise as minimise
from .analyses.postbuckling import postbuckling as postbuckling
from .analyses.vibration import vibration as vibration
from .files.measurements import read_frequencies as read_frequencies
from .files.problem import load as load
from .files.report import report as report
from .files.saving import save as save
from .model.crack_laws import CrackLaw as CrackLaw
from .model.errors import AccuracyWarning as AccuracyWarning
from .model.errors import InputError as InputError
from .model.errors import SolveError as SolveError
from .model.features import Crack as Crack
from .model.features import Load as Load
from .model.features import Mass as Mass
from .model.features import Material as Material
from .model.features import Support as Support
from .model.formula import Formula as Formula
from .model.member import Member as Member
from .model.profiles import Stations as Stations
from .model.sections import Box as Box
from .model.sections import Circle as Circle
from .model.sections import ISection as ISection
from .model.sections import Rectangle as Rectangle
from .model.sections import Section as Section
from .model.sections import Tee as Tee
from .model.sections import Tube as Tube
from .plots.dispatch import plot as plot
from .studies.check import check as check
from .studies.identify import identify as identify
from .studies.optimise import optimise as optimise
from .studies.sensitivity import sensitivity as sensitivity
from .studies.sweep import sweep as sweep

__version__: str
