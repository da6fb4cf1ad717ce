"""A conversion as one self-contained web page. Python draws it, and the page's scripts make it answer."""

from convert.workbench.view.corpus import View
from convert.workbench.view.doubts import Doubt
from convert.workbench.view.gold import Gold
from convert.workbench.view.page import render

__all__ = ["Doubt", "Gold", "View", "render"]
