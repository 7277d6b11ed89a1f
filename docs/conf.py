"""Sphinx's settings. The source folder is the repository, so that relative links work in both."""

import logging
import sys
from importlib.resources import files
from pathlib import Path

from jupyter_client import KernelManager

sys.path.insert(0, str(Path(__file__).parent))

project = html_title = "hcr-maple"
root_doc = "docs/README"
include_patterns = ["docs/*.md", "docs/**/*.md", "figures/*.md", "worksheets/*.py"]
extensions = ["myst_nb", "sphinx.ext.autodoc", "builder.formulas", "builder.pages", "builder.text"]

myst_enable_extensions = ["deflist", "dollarmath", "html_image"]
myst_heading_anchors = 4
smartquotes = False  # it would turn u'' into a quotation mark, and --x into a dash

nb_custom_formats = {".py": "builder.pages.walk_through"}
nb_execution_mode = "force"
nb_execution_timeout = 300
nb_execution_in_temp = True
nb_execution_show_tb = True
nb_output_stderr = "remove"  # such as the note that matplotlib is listing its fonts
nb_merge_streams = True
nb_ipywidgets_js = {}  # these would come from the network
KernelManager.transport_encryption.default_value = "auto"  # or each kernel warns that it has none
logging.getLogger("traitlets").setLevel(logging.WARNING)  # the theme turns on every notice

default_role = "literal"
add_module_names = False
autodoc_member_order = "bysource"
autodoc_preserve_defaults = True
autodoc_use_type_comments = False
python_use_unqualified_type_names = True
toc_object_entries = False

html_theme = "furo"
html_math_renderer = "mathml"
templates_path = ["builder"]
html_additional_pages = {"index": "redirect.html"}
html_static_path = ["builder/site.css", str(files("ziamath.fonts") / "STIXTwoMath-Regular.ttf")]
html_css_files = ["site.css"]
html_copy_source = html_show_copyright = html_show_sphinx = False
html_show_search_summary = False  # it fetches pages, which a browser forbids under file://
