"""What the page with no server keeps, and how a class goes out and comes in."""
import io
import json
import shutil
import zipfile

from selenium.webdriver.support.select import Select

from browsers import chromium_driver
from harness import FIRST_BAR, Browser, Server, notebar, notes_in, place, twinkle
from native import run
from static_site import PLACE, Page

MENDED = "C4, C4, G4, G4, A4, A4, G4, E4"


def large_photo(folder):
    """Of the size that is kept outside the program's memory."""
    run("convert", twinkle(1), "-resize", "250%", "-quality", "98", folder / "ada.jpg", check=True)
    assert (folder / "ada.jpg").stat().st_size > 1 << 20
    return folder / "ada.jpg"


def mend(page):
    page.tap(place(8, "E4"))
    page.press("Add to song")
    page.settle()


def saved_zip(page):
    page.open_classes()
    page.press("Save as a zip")
    return page.downloaded()


def test_photos_corrections_and_the_song_survive_a_reload(any_page, tmp_path):
    page = any_page
    page.add(large_photo(tmp_path), twinkle(2))
    mend(page)
    page.press("Name, sound", "article:nth-child(2)")
    page.press("Put it away", "article:nth-child(2)")
    page.settle()
    page.load()
    page.until(lambda: page.spoken() == [f"ada.jpg: {MENDED}"])
    assert page.texts("#song li bdi") == ["ada.jpg"] and page.texts("#away button") == ["twinkle-2.jpg"]
    assert not page.all(".problem")
    archive = zipfile.ZipFile(io.BytesIO(saved_zip(page)[1]))
    assert archive.read("My class/ada.jpg") == (tmp_path / "ada.jpg").read_bytes()


def test_photos_on_their_way_stay_with_their_class_and_hold_the_page_open(page):
    page.run("""
        window.holdsOn = () => !dispatchEvent(new Event("beforeunload", {cancelable: true}));
        document.addEventListener("drop", () => {
          window.held = holdsOn();
          classes.show(() => "Other");
        });""")
    page.drop(*map(twinkle, range(1, 5)))
    page.until(lambda: page.texts("#title") == ["Other"] and not page.run("return holdsOn()"))
    assert page.run("return held") and not page.all("article")
    page.run("classes.show(() => 'My class')")
    page.until(lambda: len(page.all("article")) == 4)
    page.settle()
    assert page.run("choose({tempo: 90}); return holdsOn()")


def test_a_class_goes_out_as_a_zip_that_batch_and_serve_open(page, tmp_path):
    page.add(large_photo(tmp_path))
    mend(page)
    name, content = saved_zip(page)
    (tmp_path / name).write_bytes(content)
    notebar("batch", tmp_path / "My class.zip", "-o", tmp_path / "results")
    assert notes_in(tmp_path / "results/ada.json") == FIRST_BAR + [(7, "E4")]
    shutil.unpack_archive(tmp_path / name, tmp_path)
    server = Server(tmp_path / "My class")
    try:
        assert len(json.loads(server.ask("tune")[1])["notes"]) == 8
    finally:
        server.kill()


def test_a_served_folder_comes_in_as_a_class_of_its_own_which_can_be_deleted(any_page, tmp_path):
    page = any_page
    folder = tmp_path / "3b"
    folder.mkdir()
    large_photo(folder)
    server = Server(folder)
    try:
        server.change(server.piece(), do="add", step=7, row=2)
        server.ask("choices", {"tempo": 77})
    finally:
        server.kill()
    page.add(twinkle(2))
    page.drop(tmp_path / shutil.make_archive(tmp_path / "My class", "zip", tmp_path, "3b"))
    page.until(lambda: page.spoken() == [f"ada.jpg: {MENDED}"])
    page.load()
    assert page.texts("#title") == ["My class 2"] and page.one("[name=tempo]").get_attribute("value") == "77"
    page.open_classes()
    Select(page.one("#classes select")).select_by_value("My class")
    page.until(lambda: page.texts("article h2") == ["twinkle-2.jpg"])
    page.press("Delete this class")
    page.answer("")
    page.until(lambda: page.texts("#classes option") == ["My class 2"])
    page.load()
    page.until(lambda: page.spoken() == [f"ada.jpg: {MENDED}"])
    assert page.texts("#classes option") == ["My class 2"]


def test_a_name_stays_text_and_a_damaged_zip_changes_nothing(page, tmp_path):
    page.open_classes()
    page.press("New class")
    page.answer("../<b>4 & 5</b>")
    page.until(lambda: page.texts("#title") == ["--b-4 & 5--b-"])
    page.add(twinkle(1))
    (tmp_path / "cut.zip").write_bytes(saved_zip(page)[1][:5000])
    page.drop(tmp_path / "cut.zip")
    page.until(lambda: page.message().startswith("The archive is cut off or damaged"))
    assert page.texts("#classes option") == ["--b-4 & 5--b-", "My class"] and len(page.spoken()) == 1


def test_a_full_store_is_said_and_the_work_is_kept_once_there_is_room(chromium, site, tmp_path):
    def allow(size):
        chromium.execute_cdp_cmd("Storage.overrideQuotaForOrigin", {"origin": site.origin, "quotaSize": size})

    allow(500_000)
    page = Page(Browser(chromium, 1280), site)
    page.add(large_photo(tmp_path))
    assert "no more room" in page.one(".problem").text
    assert "Every change is saved" not in page.one("#panels").text
    page.press("Save as a zip", ".problem")
    assert "My class/ada.jpg" in zipfile.ZipFile(io.BytesIO(page.downloaded()[1])).namelist()
    allow(500_000_000)
    mend(page)
    page.until(lambda: not page.all(".problem"))
    page.load()
    page.until(lambda: page.spoken() == [f"ada.jpg: {MENDED}"])


def test_a_refused_store_is_said_and_the_page_works(site):
    with chromium_driver(preferences={"profile.default_content_setting_values.cookies": 2}) as driver:
        page = Page(Browser(driver, 1280), site)
        assert "does not let notebar keep anything" in page.one(".problem").text
        page.add(twinkle(1))
        mend(page)
        assert page.spoken() == [f"twinkle-1.jpg: {MENDED}"]


def test_a_second_tab_waits_for_the_first_and_then_has_its_work(page, site):
    driver, first = page.driver, page.driver.current_window_handle
    driver.switch_to.new_window("tab")
    second = driver.current_window_handle
    driver.get(site.origin + PLACE)
    page.until(lambda: "another tab" in page.message())
    driver.switch_to.window(first)
    page.add(twinkle(1))
    driver.close()
    driver.switch_to.window(second)
    page.until(lambda: len(page.spoken()) == 1)
