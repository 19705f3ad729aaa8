"""A folder of boards, notebar serving it on the loopback address, and browsers with no screen."""
import shutil

import pytest

from browsers import chromium_driver, webkit_driver
from harness import Browser, Server, twinkle


@pytest.fixture
def folder(tmp_path):
    path = tmp_path / "class"
    path.mkdir()
    shutil.copy(twinkle(1), path / "ada.jpg")
    return path


@pytest.fixture
def serve(folder):
    started = []

    def start(*flags):
        started.append(Server(folder, *flags))
        return started[-1]

    yield start
    for server in started:
        server.kill()


@pytest.fixture
def server(serve):
    return serve()


@pytest.fixture(scope="session")
def chromium():
    with chromium_driver() as driver:
        yield driver


@pytest.fixture(scope="session")
def webkit():
    with webkit_driver() as driver:
        yield driver


def opened(driver, width):
    browser = Browser(driver, width)
    yield browser
    errors = [entry["message"] for entry in driver.get_log("browser") if entry["source"] != "network"
              and entry["level"] == "SEVERE"]
    driver.get("about:blank")
    assert errors == []


@pytest.fixture
def phone(chromium):
    yield from opened(chromium, 390)


@pytest.fixture(params=[390, 1280], ids=["phone", "desktop"])
def browser(chromium, request):
    yield from opened(chromium, request.param)


@pytest.fixture
def desktop(chromium):
    yield from opened(chromium, 1280)


@pytest.fixture(params=["chromium", "webkit"])
def engine(request):
    driver = request.getfixturevalue(request.param)
    if request.param == "chromium":
        yield from opened(driver, 1280)
    else:
        yield Browser(driver, 1280)
        driver.get("about:blank")
