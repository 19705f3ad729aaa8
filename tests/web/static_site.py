"""The site as the plainest host would serve it, and a person at its page."""
import base64
import json
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from harness import ROOT

PLACE = "/school/music room/"

# Downloads are caught on their way to the browser's dialog, which the two engines have in different places.
CATCH_DOWNLOADS = """
window.downloads = [];
HTMLAnchorElement.prototype.click = function () { downloads.push(this); };
const plainAddress = URL.createObjectURL;
window.blobs = {};
URL.createObjectURL = blob => { const address = plainAddress(blob); blobs[address] = blob; return address; };
"""

TAKE_DOWNLOAD = """
const {download, href} = downloads.pop();
const reader = new FileReader();
reader.onload = () => arguments[0]([download, reader.result.split(",")[1]]);
reader.readAsDataURL(blobs[href]);
"""

DROP = """
const dataTransfer = new DataTransfer();
for (const [name, text] of arguments[0])
  dataTransfer.items.add(new File([Uint8Array.from(atob(text), letter => letter.charCodeAt(0))], name));
document.dispatchEvent(Object.assign(new Event("drop"), {dataTransfer}));
"""


class Site(ThreadingHTTPServer):
    def __init__(self, folder=ROOT / "build/web"):
        site = self
        self.folder, self.requests = folder, []

        class Handler(SimpleHTTPRequestHandler):
            # It does not even know WebAssembly's type.
            extensions_map = {".wasm": "application/octet-stream"}

            def translate_path(self, path):
                self.directory = str(site.folder)
                return super().translate_path(path.removeprefix(PLACE.replace(" ", "%20")))

            def log_request(self, code="-", size="-"):
                site.requests.append((self.command, self.path.replace("%20", " ")))

        super().__init__(("127.0.0.1", 0), Handler)
        self.origin = f"http://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class Page:
    def __init__(self, browser, site):
        self.browser, self.site = browser, site
        self.load()

    def __getattr__(self, name):
        return getattr(self.browser, name)

    def load(self):
        self.driver.get(self.site.origin + PLACE)
        self.one("#classes")
        self.run(CATCH_DOWNLOADS)

    def drop(self, *files):
        self.run(DROP, [(file.name, base64.b64encode(file.read_bytes()).decode()) for file in files])

    def add(self, *photos):
        """Waits until they have been read."""
        before = len(self.all("article"))
        self.drop(*photos)
        self.until(lambda: len(self.all("article")) == before + len(photos))
        self.settle()

    def settle(self):
        self.driver.execute_async_script("server.last.then(arguments[0])")
        self.until(lambda: self.run("return live.ids.every(id => !live.pieces[id].busy)"))

    def downloaded(self):
        """The name and the content."""
        self.until(lambda: self.run("return downloads.length"))
        name, text = self.driver.execute_async_script(TAKE_DOWNLOAD)
        return name, base64.b64decode(text)

    def score(self, name):
        return json.loads(self.driver.execute_async_script(
            "server.fetch(`files/${view.piece(arguments[0]).score}`, {piece: arguments[0]})"
            ".then(answer => answer.text()).then(arguments[1], error => arguments[1](error.message))", name))

    def spoken(self):
        return self.run("return Array.from(document.querySelectorAll('.board'), e => e.getAttribute('aria-label'))")

    def message(self):
        return self.texts("#message")[0]

    def open_classes(self):
        self.run("document.querySelector('#classes').open = true")
