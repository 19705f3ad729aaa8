"""The page with no server: reading, mending, sounding, and what it asks of its host."""
import json
import shutil
import struct
from xml.etree import ElementTree

from browsers import chromium_driver
from harness import ROOT, Browser, notebar, place, twinkle
from native import PHOTOS, detected, music, printed_plan, run, unlikeness_db
from recorder import RATE, Recorder, loudest_key, onset, sides_of
from static_site import PLACE, Page, Site

FIRST_BAR_SPOKEN = "C4, C4, G4, G4, A4, A4, G4, rest"


def test_the_first_visit_offers_samples_and_a_board_to_print(any_page, tmp_path):
    page = any_page
    assert page.accessibility_faults() == []
    assert page.one("#welcome a").get_attribute("href").endswith("/blank-board.pdf")
    run("pdftoppm", "-r", "100", "-png", "-singlefile", ROOT / "build/web/blank-board.pdf", tmp_path / "a", check=True)
    assert detected(tmp_path / "a.png") == [(8, 7, [])]
    page.press("Try some sample")
    page.until(lambda: len(page.all("article.ok .board")) >= 4 and not page.all("#welcome"))
    assert f"twinkle-1.jpg: {FIRST_BAR_SPOKEN}" in page.spoken()
    page.until(lambda: page.run("return Array.from(document.images).every(picture => picture.naturalWidth > 300)"))
    page.open_classes()
    page.resize(390)
    assert page.fits_its_width()
    assert page.accessibility_faults() == []


def test_every_fixture_and_a_printed_board_give_the_native_notes(page, tmp_path):
    photos = [*PHOTOS, printed_plan(tmp_path)]
    page.add(*photos)
    failed = page.run("return view.page.pieces.filter(piece => !piece.audio).map(piece => piece.id)")
    read = {photo: None if photo.name in failed else music(page.score(photo.name)) for photo in photos}
    assert read == {photo: detected(photo) for photo in photos}


def test_a_picture_is_turned_as_its_camera_says(any_page, tmp_path):
    plain = ROOT / "fixtures/photos/dim-2.jpg"
    for orientation, turn in (6, "-90"), (3, "180"), (8, "90"):
        jpeg = run("convert", plain, "-strip", "-rotate", turn, "-quality", "95", "jpg:-", check=True).stdout
        exif = b"Exif\0\0MM" + struct.pack(">HIHHHIHHI", 42, 8, 1, 0x112, 3, 1, orientation, 0, 0)
        segment = struct.pack(">HH", 0xFFE1, len(exif) + 2) + exif
        (tmp_path / f"{orientation}.jpg").write_bytes(jpeg[:2] + segment + jpeg[2:])
    run("heif-enc", "-q", "70", tmp_path / "6.jpg", "-o", tmp_path / "phone.heic", check=True)
    any_page.add(*tmp_path.iterdir())
    assert [music(any_page.score(photo.name)) for photo in tmp_path.iterdir()] == 4 * [detected(plain)]


def test_a_mended_and_layered_song_downloads_as_the_command_line_makes_it(any_page, tmp_path):
    page = any_page
    page.add(twinkle(1), twinkle(2))
    page.tap(f"article:nth-child(1) {place(8, 'E4')}")
    page.press("Add to song", "article:nth-child(1)")
    page.press("Play along", "article:nth-child(2)")
    page.settle()
    page.tap('article:nth-child(1) a[data-key="Score"]')
    name, score = page.downloaded()
    assert name == "twinkle-1.json" and music(json.loads(score))[0][2][-1][:2] == (7, "E4")
    (tmp_path / name).write_bytes(score)
    page.press("Song")
    assert page.texts("[data-key=downloads] button") == ["MP3", "WAV", "MIDI", "MusicXML"]
    for text in "MP3", "WAV", "MIDI", "MusicXML":
        page.press(text, "#song")
        file, content = page.downloaded()
        (tmp_path / file).write_bytes(content)
    wanted = sides_of(notebar("render", tmp_path / name, "--with", twinkle(2), "-o", "-"))
    assert unlikeness_db(sides_of((tmp_path / "My class.wav").read_bytes()), wanted) < -30
    run("ffmpeg", "-i", tmp_path / "My class.mp3", "-bitexact", tmp_path / "decoded.wav", check=True)
    assert unlikeness_db(sides_of((tmp_path / "decoded.wav").read_bytes()), wanted) < -15
    assert sum(len(notes) for *_, notes in detected(tmp_path / "My class.mid")) == 15
    assert len(ElementTree.parse(tmp_path / "My class.musicxml").findall(".//pitch")) == 15


def test_a_cards_overlay_downloads(page):
    page.add(twinkle(1))
    page.one('article a[data-key="Photo"]').click()
    name, content = page.downloaded()
    assert (name, b"notebar overlay" in content[:80], content[-2:]) == ("twinkle-1.overlay.jpg", True, b"\xff\xd9")


def test_a_new_photo_is_heard(page):
    recorder = Recorder(page.browser, 2.2)
    page.drop(twinkle(1))
    page.until(lambda: page.run("return Array.from(synth.clips.values()).filter(clip => clip.buffer).length >= 7"))
    sound = recorder.record()
    assert [loudest_key(sound, onset(sound) / RATE + 0.5 * step) for step in range(4)] == [60, 60, 67, 67]


def test_corners_are_marked_on_the_photo_and_a_bad_file_is_told_of(any_page, tmp_path):
    page = any_page
    page.add(twinkle(1))
    page.press("Wrong grid")
    page.press("Mark the corners")
    page.until(lambda: page.run("return document.querySelector('.marking img').naturalWidth > 900"))
    page.press("Cancel")
    (tmp_path / "essay.jpg").write_text("words")
    page.drop(tmp_path / "essay.jpg")
    page.until(lambda: "This is no photo" in page.message())
    assert "Try again" not in page.message()


def test_the_host_is_asked_only_for_the_sites_files_and_then_is_not_needed(page, site):
    page.add(twinkle(1))
    page.tap('a[data-key="Photo"]')
    assert page.downloaded()[1].startswith(b"\xff\xd8")
    page.until(lambda: page.run("return navigator.serviceWorker.controller"))
    assert page.driver.execute_cdp_cmd("Page.getInstallabilityErrors", {})["installabilityErrors"] == []
    files = {PLACE + str(file.relative_to(site.folder)) for file in site.folder.rglob("*") if file.is_file()}
    assert set(site.requests) == {("GET", path) for path in files | {PLACE}}
    site.__exit__()
    page.driver.execute_cdp_cmd("Network.clearBrowserCache", {})
    page.load()
    page.add(twinkle(2))
    assert page.spoken()[1] == "twinkle-2.jpg: F4, F4, E4, E4, D4, D4, C4, rest"


def test_a_new_edition_of_the_site_takes_over_and_keeps_the_work(chromium, tmp_path):
    folder = shutil.copytree(ROOT / "build/web", tmp_path / "web", copy_function=shutil.copy2)
    with Site(folder) as site:
        page = Page(Browser(chromium, 1280), site)
        page.add(twinkle(1))
        page.until(lambda: page.run("return navigator.serviceWorker.controller"))
        for name, old, new in ("offline.js", 'edition = "', 'edition = "2'), ("index.html", "<main>", "<main id=new>"):
            (folder / name).write_text((folder / name).read_text().replace(old, new))
        chromium.execute_async_script("navigator.serviceWorker.ready.then(ours => ours.update()).then(arguments[0])")
        page.until(lambda: chromium.get("about:blank") or page.load() or page.all("#new"))
        page.until(lambda: page.spoken() == [f"twinkle-1.jpg: {FIRST_BAR_SPOKEN}"])
        assert len(chromium.execute_async_script("caches.keys().then(arguments[0])")) == 1


def test_the_board_in_front_of_the_camera_loops_and_can_be_kept(site, tmp_path):
    run("ffmpeg", "-loop", "1", "-i", twinkle(1), "-frames", "2", "-vf", "scale=1280:-2", "-pix_fmt", "yuv420p",
        tmp_path / "film.y4m", check=True)
    with chromium_driver("use-fake-device-for-media-stream", "use-fake-ui-for-media-stream",
                         f"use-file-for-fake-video-capture={tmp_path / 'film.y4m'}") as driver:
        page = Page(Browser(driver, 1280), site)
        recorder = Recorder(page.browser, 5.3)
        page.press("Play what the camera sees")
        page.until(lambda: page.spoken() == [f"The board in view: {FIRST_BAR_SPOKEN}"])
        page.until(lambda: page.run("return Array.from(synth.clips.values()).every(clip => clip.buffer)"))
        sound = recorder.record()
        keys = [loudest_key(sound, onset(sound) / RATE + 0.5 * step) for step in (0, 2, 4, 6, 8, 9)]
        assert keys == [60, 67, 69, 67, 60, 60]
        assert page.accessibility_faults() == []
        page.press("Keep this board")
        page.until(lambda: f"board-1.jpg: {FIRST_BAR_SPOKEN}" in page.spoken())
        page.until(lambda: not page.run("return camera.video.srcObject.active"))


def test_a_camera_that_is_missing_or_refused_is_told_of(page):
    page.press("Play what the camera sees")
    page.until(lambda: "camera" in page.message())
    assert not page.all("dialog[open]")
