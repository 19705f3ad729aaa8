"""The page that batch writes, opened from a folder that was moved."""
import shutil
import subprocess

import pytest
from selenium.webdriver.common.keys import Keys

from harness import NOTEBAR, ROOT, add_doubt, twinkle

ODD_NAME = "b <img src=x onerror=alert(1)> \"&#?%.jpg"


@pytest.fixture
def page(folder, tmp_path):
    shutil.copy(twinkle(2), folder / ODD_NAME)
    shutil.copy(ROOT / "fixtures/photos/nogrid-1.jpg", folder / "cy.jpg")
    add_doubt(folder / "ada.jpg", "step 3, G4: </script> may be no magnet; try --layout lines")
    subprocess.run([NOTEBAR, "batch", folder, "-o", tmp_path / "out", "--tempo", "240"], capture_output=True)
    shutil.rmtree(folder)
    return ((tmp_path / "out").rename(tmp_path / "moved #1") / "index.html").as_uri()


def test_cards_are_in_the_folders_order_with_their_boards_and_lengths(browser, page):
    browser.driver.get(page)
    assert browser.texts("h2") == ["ada.jpg", ODD_NAME, "cy.jpg"]
    assert browser.texts("article:first-child .note") == ["C4", "C4", "G4", "G4", "A4", "A4", "G4"]
    assert browser.texts(".length") == ["0:02, 7 notes"] * 2
    assert browser.texts("article li") == ["Step 3, G4: </script> may be no magnet."]
    assert browser.one(".doubt").rect == browser.all(".note")[2].rect
    assert len(browser.all("article img")) == 3
    for picture in browser.all("article img"):
        browser.run("arguments[0].scrollIntoView()", picture)
        browser.until(lambda: picture.get_property("naturalWidth") > 400)
    assert browser.fits_its_width() and browser.accessibility_faults() == []


def test_the_boards_show_in_both_engines(engine, page):
    engine.driver.get(page)
    picture = engine.one("article .board img")
    engine.until(lambda: picture.get_property("naturalWidth") > 400)
    assert engine.one(".board").get_attribute("aria-label") == "ada.jpg: C4, C4, G4, G4, A4, A4, G4, rest"


def test_those_to_check_are_one_press_away_and_a_failed_one_has_plain_advice(phone, page):
    phone.driver.get(page)
    phone.press("2 to check")
    assert phone.texts("h2") == ["ada.jpg", "cy.jpg"]
    advice = phone.one(".advice").text
    assert "Take the photo again" in advice and "--" not in advice and "fail" not in advice.lower()


def test_play_all_by_keyboard_moves_a_playhead_across_each_board_in_turn(browser, page):
    browser.driver.get(page)
    browser.one("body").send_keys(Keys.TAB)
    browser.driver.switch_to.active_element.send_keys(Keys.ENTER)
    for card in (1, 2):
        playhead = browser.one(f"article:nth-child({card}) .playhead:not([hidden])")
        start = playhead.rect["x"]
        browser.until(lambda: playhead.rect["x"] > start)
    browser.until(lambda: browser.texts("#actions .play") == ["Play all"])
