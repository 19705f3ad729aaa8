"""A folder of boards, notebar serving it on the loopback address, and browsers with no screen."""
import os
import shutil
import subprocess

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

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
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "mute-audio", "no-proxy-server",
                 "autoplay-policy=no-user-gesture-required", "host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    yield driver
    driver.quit()


@pytest.fixture(scope="session")
def webkit():
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1500x1000x24"],
                          stdout=subprocess.PIPE, text=True) as screen, pytest.MonkeyPatch.context() as patch:
        patch.setenv("DISPLAY", f":{screen.stdout.readline().strip()}")
        patch.setenv("WEBKIT_DISABLE_COMPOSITING_MODE", "1")
        try:
            driver = webdriver.WebKitGTK(service_log_path=os.devnull)
            yield driver
            driver.quit()
        finally:
            screen.terminate()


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
