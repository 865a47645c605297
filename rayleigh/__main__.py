"""`python -m rayleigh`"""

from .cli.main import main

raise SystemExit(main())
