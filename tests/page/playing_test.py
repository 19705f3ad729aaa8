"""What the served page plays, recorded in Chromium."""
import json
import shutil

import numpy as np
from selenium.webdriver.support.select import Select

from harness import notebar, place, twinkle
from recorder import RATE, Recorder, difference_db, from_first_note, loudest_key, onset, sides_of, strength


def click(selector):
    return f"document.querySelector({json.dumps(selector)}).click()"


def choose(name, value):
    return f"""const input = document.querySelector('#song [name={name}]');
               input.value = '{value}'; input.dispatchEvent(new Event('change'))"""


def opened(browser, server, seconds):
    server.piece()
    browser.driver.get(server.address)
    browser.until(lambda: browser.run("return performance.getEntriesByType('resource').filter("
                                      "entry => entry.name.includes('sound?')).length >= 7"))
    return Recorder(browser, seconds)


def test_a_board_loops_with_no_gap_just_as_render_repeats_it(desktop, serve, folder):
    recorder = opened(desktop, serve("--tempo", "240"), 4.4)
    desktop.press("Play", "article")
    twice = notebar("render", folder, "--tempo", "240", "--repeat", "3", "-o", "-")
    assert difference_db(recorder.record(), sides_of(twice), 4.2) < -25


def test_a_layered_song_of_boards_with_their_own_sounds_is_heard_as_it_downloads(desktop, serve, folder):
    for name, bar in ("bo", 2), ("cy", 3):
        shutil.copy(twinkle(bar), folder / f"{name}.jpg")
    (folder / "cy.json").write_bytes(notebar("detect", folder / "cy.jpg", "--preset", "drums"))
    server = serve("--gain", "-6")
    server.ask("choices", {"tempo": 300, "scale": "minor", "boards": {"bo.jpg": {"instrument": "vibraphone"}}})
    recorder = opened(desktop, server, 3.4)
    for card, text in (1, "Add to song"), (2, "Add to song"), (3, "Play along"):
        desktop.press(text, f"article:nth-child({card})")
    desktop.until(lambda: len(desktop.all("#song li")) == 3)
    desktop.press("Play song")
    assert difference_db(recorder.record(), sides_of(server.ask("song.wav")[1]), 3.1) < -25
    assert desktop.texts("article:nth-child(3) .names span")[:2] == ["kick", "snare"]
    assert desktop.texts("article:nth-child(1) .names span")[:3] == ["C4", "D4", "Eb4"]


def test_a_tapped_note_sounds_at_once_without_the_server(desktop, server):
    recorder = opened(desktop, server, 1)
    server.kill()
    sound = recorder.record({3: click(place(8, "E4"))}, waits=False)
    assert 0.29 < onset(sound) / RATE < 0.35
    assert loudest_key(sound, 0.35) == 64


def test_a_loop_goes_on_through_a_tap_a_new_tempo_a_new_scale_and_a_new_instrument(desktop, server):
    recorder = opened(desktop, server, 5.2)
    desktop.press("Play", "article")
    actions = {1: click(place(3, "G4")), 2: choose("scale", "minor"), 23: choose("tempo", 240),
               31: choose("instrument", "church-organ")}
    sound = from_first_note(recorder.record(actions))
    assert strength(sound, 67, 1.05) < strength(sound, 67, 1.55) / 10
    assert loudest_key(sound, 2.05) == 68
    # The tempo doubles in the fifth step, so the next round starts at about 3.2 seconds and not at 4.
    assert [loudest_key(sound, start, 0.1) for start in (3.35, 4.1, 4.4)] == [60, 67, 68]
    loudness = np.sqrt(np.square(sound[:, int(3.5 * RATE):int(3.65 * RATE)]).reshape(2, 3, -1).mean((0, 2)))
    assert loudness.min() > 0.6 * loudness.max(), "an organ holds its note, where the piano's dies away"


def test_one_boards_scale_and_name_leave_the_others_alone(desktop, serve, folder):
    shutil.copy(twinkle(2), folder / "bo.jpg")
    desktop.driver.get(serve().address)
    desktop.press("Name, sound", "article:nth-child(2)")
    Select(desktop.one("article:nth-child(2) [name=scale]")).select_by_visible_text("Minor")
    desktop.until(lambda: "Eb4" in desktop.texts("article:nth-child(2) .note"))
    desktop.press("Name it", "article:nth-child(2)")
    desktop.answer("<b>Bo's</b> tune")
    desktop.until(lambda: desktop.texts("article h2") == ["ada.jpg", "<b>Bo's</b> tune"])
    assert desktop.texts("article:nth-child(1) .names span")[2] == "E4"


def test_the_bar_that_sounds_is_in_view_and_on_the_stage(phone, serve, folder):
    for number in range(8):
        shutil.copy(twinkle(2), folder / f"b{number}.jpg")
    server = serve("--tempo", "400")
    server.ask("choices", {"song": [{"id": "b7.jpg", "bar": 0}, {"id": "ada.jpg", "bar": 0}], "was": []})
    server.piece("b7.jpg")
    phone.driver.get(server.address)
    phone.press("Play song")
    for card in 9, 1:
        phone.until(lambda: phone.is_in_view(f"article:nth-child({card}) .playhead:not([hidden])"))
    phone.press("Stage")
    for name in "b7.jpg", "ada.jpg":
        phone.until(lambda: phone.texts("#stage h2") == [name])
