"""What `./dev web` made: the site on a plain file server on loopback, and the package as npm installs it."""
import subprocess

import pytest

from browsers import chromium_driver, webkit_driver
from harness import ROOT, Browser
from static_site import Page, Site


@pytest.fixture(scope="session")
def package(tmp_path_factory):
    """Its folder, which has a space in its path."""
    home = tmp_path_factory.mktemp("my tools")
    [tarball] = ROOT.glob("build/notebar-*.tgz")
    subprocess.run(["npm", "install", "--prefix", home, "--offline", "--no-audit", "--no-fund", tarball], check=True)
    return home / "node_modules/notebar"


@pytest.fixture(scope="session")
def command(package):
    return package.parent / ".bin/notebar"


@pytest.fixture
def site():
    """Each has a port of its own, and so a store of its own."""
    with Site() as served:
        yield served


@pytest.fixture(scope="session")
def chromium():
    with chromium_driver() as driver:
        yield driver


@pytest.fixture(scope="session")
def webkit():
    with webkit_driver() as driver:
        yield driver


def opened(driver, site):
    yield Page(Browser(driver, 1280), site)
    driver.get("about:blank")


@pytest.fixture
def page(chromium, site):
    chromium.get_log("browser")
    yield from opened(chromium, site)
    assert [entry["message"] for entry in chromium.get_log("browser") if entry["level"] == "SEVERE"] == []


@pytest.fixture(params=["chromium", "webkit"])
def any_page(request, site):
    yield from opened(request.getfixturevalue(request.param), site)
