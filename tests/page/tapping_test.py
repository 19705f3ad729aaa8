"""No tap is lost or lands elsewhere, in Chromium and in WebKit."""
import json
import shutil

from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys

from harness import FIRST_BAR, ROOT, add_doubt, notebar, notes_in, place, twinkle


def first_notes(score):
    return json.loads(score.read_text())["bars"][0]["notes"]


def opened(browser, server):
    server.piece()
    browser.driver.get(server.address)
    browser.one(".place")


def test_fast_clicks_are_all_kept_although_answers_come_while_the_button_is_down(engine, server, folder):
    opened(engine, server)
    clicks = ActionChains(engine.driver, 0)
    wanted = [(step, name) for step in range(8) for name in ("D4", "B4")]
    for step, name in wanted:
        clicks.click_and_hold(engine.one(place(step + 1, name))).pause(0.12).release().pause(0.03)
    clicks.perform()
    engine.until(lambda: (folder / "ada.json").exists()
                 and sorted(notes_in(folder / "ada.json")) == sorted(FIRST_BAR + wanted))
    assert len(engine.all(".note.added")) == 16


def test_another_persons_upload_and_changes_move_no_board(engine, serve, folder):
    for name in "bcdefgh":
        shutil.copy(twinkle(2), folder / f"{name}.jpg")
    add_doubt(folder / "b.jpg", "step 3, G4: this may be no magnet; it was kept")
    server = serve()
    server.piece("h.jpg")
    opened(engine, server)
    target = engine.one('[id="piece:f.jpg"]')
    engine.run("arguments[0].scrollIntoView({block: 'center'})", target)
    ActionChains(engine.driver, 0).move_to_element(engine.one(f'[id="piece:f.jpg"] {place(4, "F4")}')).perform()

    def where():
        return engine.run("const {left, top} = arguments[0].getBoundingClientRect(); return [left, top]", target)
    before = where()
    server.ask("photos", twinkle(3).read_bytes(), name="aaron.jpg")
    doubted = server.piece("b.jpg")
    server.change(doubted, do="accept", doubt=doubted["boards"][0]["doubts"][0]["mark"])
    server.ask("away", {}, piece="c.jpg")
    engine.until(lambda: engine.all('[id="piece:aaron.jpg"]') and engine.all("#away"))
    assert all(abs(now - then) < 1.5 for now, then in zip(where(), before))


def test_a_drag_makes_a_long_note_and_a_removed_magnet_is_covered(engine, server, folder):
    opened(engine, server)
    ActionChains(engine.driver, 50).click_and_hold(engine.one(place(2, "E4"))).move_to_element(
        engine.one(place(3, "E4"))).move_to_element(engine.one(place(5, "E4"))).release().perform()
    engine.tap(place(1, "C4"))
    engine.until(lambda: (folder / "ada.json").exists() and notes_in(folder / "ada.json")[0] != (0, "C4"))
    assert [note["length"] for note in first_notes(folder / "ada.json") if note["pitch"] == "E4"] == [4]
    assert engine.one(".removed").rect == engine.one(place(1, "C4")).rect
    assert engine.one("article .board").get_attribute("aria-label") == (
        "ada.jpg: rest, C4 and E4 for 4 steps together, G4, G4, A4, A4, G4, rest")
    assert len(engine.all('article .board [tabindex="0"], article .board[tabindex]')) == 1


def test_a_tapped_note_is_given_to_the_speakers(engine, server):
    opened(engine, server)
    engine.run("""const start = AudioBufferSourceNode.prototype.start;
                  AudioBufferSourceNode.prototype.start = function (when) {
                    window.peak = Math.max(...this.buffer.getChannelData(0).subarray(0, 9000));
                    start.call(this, when);
                  }""")
    engine.tap(place(8, "E4"))
    assert 0.05 < engine.until(lambda: engine.run("return window.peak")) < 1


def test_it_fits_a_phone_a_tablet_and_a_projector_and_passes_the_accessibility_checker(engine, serve, folder):
    shutil.copy(ROOT / "fixtures/photos/nogrid-1.jpg", folder / "cy.jpg")
    add_doubt(folder / "ada.jpg", "step 3, G4: this may be no magnet; it was kept")
    server = serve()
    server.piece("cy.jpg")
    server.ask("choices", {"song": [{"id": "ada.jpg", "bar": 0}], "was": []})
    for width in 390, 820, 1400:
        engine.resize(width)
        opened(engine, server)
        engine.run("for (const details of document.querySelectorAll('details')) details.open = true")
        assert engine.fits_its_width() and engine.accessibility_faults() == []
        engine.press("Stage")
        assert engine.is_in_view("#stage .board") and engine.accessibility_faults() == []
        assert engine.one("#stage .board").rect["width"] > 0.5 * min(width, 800)


def test_a_strip_in_its_own_instrument_comes_back_as_it_was(desktop, server, folder):
    score = json.loads(notebar("detect", folder))
    score["bars"][0]["notes"][6].update(length=2, instrument="flute")
    (folder / "ada.json").write_text(json.dumps(score))
    opened(desktop, server)
    desktop.tap(place(7, "G4"))
    desktop.until(lambda: len(first_notes(folder / "ada.json")) == 6)
    desktop.tap(place(7, "G4"))
    desktop.until(lambda: first_notes(folder / "ada.json") == score["bars"][0]["notes"])


def test_reading_a_photo_anew_asks_before_it_drops_taps(desktop, server, folder):
    opened(desktop, server)
    desktop.tap(place(8, "B4"))
    desktop.press("Wrong grid")
    for text in "Turn", "Start again":
        desktop.press(text)
        desktop.answer(None)
    assert (7, "B4") in notes_in(folder / "ada.json")
    desktop.press("Start again")
    desktop.answer("")
    desktop.until(lambda: notes_in(folder / "ada.json") == FIRST_BAR)


def test_a_card_that_is_settled_stays_among_those_to_check_with_its_undo_and_the_keyboard(desktop, serve, folder):
    shutil.copy(twinkle(2), folder / "bo.jpg")
    add_doubt(folder / "bo.jpg", "step 3, G4: this may be no magnet; it was kept")
    desktop.driver.get(serve().address)
    desktop.press("1 to check")
    desktop.one(".doubts button").send_keys(Keys.ENTER)
    desktop.one("article.ok .place:focus")
    assert desktop.texts("article h2") == ["bo.jpg"]
    desktop.press("Undo")
    desktop.one("article.doubtful")


def test_an_upload_that_fails_is_tried_again_and_goes_on_the_stage(desktop, serve, folder, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    server = serve("--keep-address")
    opened(desktop, server)
    server.kill()
    desktop.until(lambda: "cannot be reached" in desktop.one("#message").text)
    desktop.one("#files").send_keys(str(twinkle(2)))
    desktop.until(lambda: "Try again" in desktop.one("#message").text)
    server = serve("--keep-address")
    server.ask("photos", twinkle(3).read_bytes(), name="bo.jpg")
    desktop.until(lambda: "bo.jpg" in desktop.texts("article h2"))
    desktop.press("Try again")
    desktop.until((folder / "twinkle-2.jpg").exists)
    desktop.until(lambda: not desktop.run("return player.asked") and len(desktop.all("article .board")) == 3)
    desktop.press("Stage")
    server.ask("photos", twinkle(4).read_bytes(), name="cy.jpg")
    desktop.until(lambda: desktop.texts("#stage h2") == ["cy.jpg"])


def test_a_board_starts_empty_is_put_away_and_comes_back_with_its_notes(phone, server, folder):
    opened(phone, server)
    phone.press("Empty board")
    card = '[id="piece:board-1.png"]'
    phone.tap(f'{card} {place(8, "B4")}')
    phone.press("Name, sound", card)
    phone.press("Put it away", card)
    phone.until((folder / "put-away/board-1.png").exists)
    assert notes_in(folder / "put-away/board-1.png.json") == [(7, "B4")]
    phone.press("Fetch it back", card)
    phone.one(f'{card} {place(8, "B4")}[aria-pressed="true"]')
    assert phone.is_in_view("#actions .main")


def test_the_corner_handles_start_at_the_grid(desktop, server, folder):
    opened(desktop, server)
    desktop.press("Wrong grid")
    desktop.press("Mark the corners")
    desktop.until(lambda: desktop.one("dialog img").get_property("naturalWidth"))
    desktop.press("Read it")
    desktop.until(lambda: not desktop.all("dialog[open]"))
    assert notes_in(notebar("detect", folder)) == FIRST_BAR


def test_only_the_cards_near_the_view_are_drawn(phone, serve, folder):
    for number in range(30):
        shutil.copy(twinkle(2), folder / f"b{number}.jpg")
    server = serve()
    server.piece("b29.jpg")
    opened(phone, server)
    assert len(phone.all("article")) == 31 and len(phone.all("article .board")) <= 8
    phone.run("document.querySelector('article:last-child').scrollIntoView()")
    phone.one("article:last-child .board")
    phone.until(lambda: not phone.all("article:first-child .board"))
