"""The served page in a browser: what is tapped must be saved, and heard."""
import json
import shutil
import subprocess

from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

from harness import FIRST_BAR, add_doubt, notebar, notes_in, place, twinkle
from recorder import RATE, Recorder, from_first_note, loudest_key, sides_of


def test_a_photo_is_sent_heard_mended_and_still_mended_after_a_reload(browser, server, folder):
    (folder / "ada.jpg").unlink()
    browser.driver.get(server.address)
    recorder = Recorder(browser, 1.5)
    browser.one("#files").send_keys(str(twinkle(1)))
    assert loudest_key(from_first_note(recorder.record()), 1.05) == 67
    browser.press("Stop")
    photo, score = folder / "twinkle-1.jpg", folder / "twinkle-1.json"

    browser.tap(place(3, "G4"))
    browser.tap(place(3, "E4"))
    browser.one(place(3, "E4") + '[aria-pressed="true"]')
    mended = [*FIRST_BAR[:2], (2, "E4"), *FIRST_BAR[3:]]
    browser.until(lambda: score.exists() and notes_in(score) == mended)
    assert notes_in(notebar("detect", folder)) == mended

    # The score is on the disk a moment before its card is made and the tap is confirmed.
    browser.until(lambda: browser.run("return server.unsaved === 0"))
    browser.driver.refresh()
    assert browser.texts(".note") == [name for _, name in mended]
    assert browser.fits_its_width()
    recorder = Recorder(browser, 1.5)
    browser.press("Play", "article")
    assert loudest_key(from_first_note(recorder.record()), 1.05) == 64
    browser.press("Undo")
    browser.one(place(3, "E4") + '[aria-pressed="false"]')
    browser.press("Undo")
    browser.until(lambda: not score.exists())
    assert photo.read_bytes() == twinkle(1).read_bytes()


def test_the_arrow_keys_and_the_space_bar_mend_a_note(browser, server, folder):
    browser.driver.get(server.address)
    browser.one('.place[tabindex="0"]').send_keys(Keys.RIGHT, Keys.UP, Keys.SPACE)
    browser.one(place(2, "D4") + '[aria-pressed="true"]:focus')
    browser.until(lambda: (folder / "ada.json").exists() and (1, "D4") in notes_in(folder / "ada.json"))


def test_a_doubt_is_accepted_at_its_place_or_settled_by_a_tap(phone, serve, folder):
    add_doubt(folder / "ada.jpg", "step 3, G4: this may be no magnet; it was kept")
    phone.driver.get(serve().address)
    for selector, notes in (".tick button", 7), (place(3, "G4"), 6):
        phone.tap(selector)
        phone.one("article.ok")
        bar = json.loads((folder / "ada.json").read_text())["bars"][0]
        assert (bar["warnings"], len(bar["notes"])) == ([], notes)
        phone.press("Undo")
        phone.one("article.doubtful")


def test_a_photo_on_its_side_is_turned(phone, serve, folder):
    subprocess.run(["convert", twinkle(1), "-rotate", "270", folder / "ada.jpg"], check=True)
    phone.driver.get(serve("--rotate", "0").address)
    phone.press("Wrong grid")
    phone.press("Turn")
    phone.until(lambda: phone.texts(".note") == [name for _, name in FIRST_BAR])
    assert notes_in(folder / "ada.json") == FIRST_BAR


def test_four_corners_are_dragged_where_no_grid_was_found(browser, serve, folder):
    # Cells of 100 pixels from 100,100, with no lines.
    subprocess.run(["convert", "-size", "800x600", "xc:#eee", "-fill", "#c22", "-draw", "circle 150,450 180,450",
                    "-draw", "circle 650,250 680,250", folder / "ada.jpg"], check=True)
    browser.driver.get(serve().address)
    browser.press("Mark the corners", "article.failed")
    picture = browser.one("dialog img")
    browser.until(lambda: picture.get_property("naturalWidth"))
    for handle, (x, y) in zip(browser.all(".handle"), [(-1, -1), (1, -1), (1, 1), (-1, 1)]):
        ActionChains(browser.driver, 0).click_and_hold(handle).move_to_element_with_offset(
            picture, x * picture.size["width"] * 3 // 8, y * picture.size["height"] // 3).release().perform()
    browser.press("Read it")
    browser.until(lambda: "how many steps" in browser.one("dialog [role=alert]").text)
    browser.one("[name=steps]").send_keys("6")
    browser.one("[name=rows]").send_keys("4")
    browser.press("Read it")
    browser.until(lambda: not browser.all("dialog[open]"))
    assert notes_in(folder / "ada.json") == [(0, "C4"), (5, "E4")]


def test_a_song_and_its_sound_are_there_again_after_a_restart(browser, serve, folder, tmp_path):
    shutil.copy(twinkle(2), folder / "bo.jpg")
    server = serve()
    browser.driver.get(server.address)
    for card, times in (1, 1), (2, 2), (1, 3):
        browser.press("Add to song", f"article:nth-child({card})")
        browser.until(lambda: len(browser.all("#song li")) == times)
    browser.press("Song")
    browser.tap('[aria-label="Earlier: bo.jpg"]')
    browser.until(lambda: browser.texts("#song bdi")[0] == "bo.jpg")
    browser.one("[name=tempo]").send_keys(Keys.CONTROL, "a", Keys.NULL, "240", Keys.TAB)
    browser.until(lambda: browser.texts(".length") == ["0:02, 7 notes"] * 2)
    Select(browser.one("[name=scale]")).select_by_visible_text("Minor")
    browser.until(lambda: "Ab4" in browser.texts(".note"))
    Select(browser.one("[name=instrument]")).select_by_visible_text("Flute")
    browser.until(lambda: b'"instrument":"flute"' in server.ask("state")[1])
    server.kill()

    server = serve()
    browser.driver.get(server.address)
    browser.press("Song")
    assert browser.texts("#song bdi") == ["bo.jpg", "ada.jpg", "ada.jpg"]
    recorder = Recorder(browser, 3.5)
    browser.press("Play song")
    song = from_first_note(recorder.record())
    assert sides_of(server.ask("song.wav")[1]).shape[1] == 6.5 * RATE
    assert [loudest_key(song, start, 0.15) for start in (0.08, 0.58, 3.08)] == [65, 63, 68]
    browser.driver.execute_cdp_cmd("Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    browser.press("MIDI")
    browser.until((tmp_path / "class.mid").exists)
    assert json.loads(notebar("detect", tmp_path / "class.mid"))["instrument"] == "flute"


def test_the_page_shows_what_others_do_and_says_when_the_server_has_gone(phone, server):
    phone.driver.get(server.address)
    server.change(server.piece(), do="add", step=7, row=6)
    phone.one(place(8, "B4") + '[aria-pressed="true"]')
    server.kill()
    phone.tap(place(1, "D4"))
    phone.until(lambda: "nothing is being saved" in phone.one("#message").text)
