/* exported device */

// The worker that stands in for the server, and addresses for the pictures and files that it makes.
const device = {
  /** @type {Worker | undefined} */
  worker: undefined,
  /** @type {Map<number, (answer: Answer) => void>} */
  waiting: new Map(),
  asked: 0,
  /** @type {StoreTrouble} */
  trouble: "",
  /** @type {Map<string, string>} In order of use. */
  pictures: new Map(),

  start() {
    this.worker = new Worker("worker.js");
    this.worker.onmessage = (/** @type {MessageEvent<Answer>} */ { data }) => {
      const settle = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if (data.trouble !== undefined) this.trouble = data.trouble;
      if (settle) settle(data);
    };
    this.worker.onerror = () => say("notebar has stopped, or a part of it did not arrive. Reload the page.");
    document.addEventListener("click", event => {
      const link = event.target instanceof Element && event.target.closest('a[href^="#files/"]');
      if (!link) return;
      event.preventDefault();
      const [path, query] = String(link.getAttribute("href")).slice(1).split("?");
      const request = () => server.fetch(path, Object.fromEntries(new URLSearchParams(query)));
      download(decodeURIComponent(path.slice(path.lastIndexOf("/") + 1)), request);
    });
  },

  /** @type {Host["fetch"]} */
  async fetch(address, body) {
    const [path, search] = address.split("?");
    const id = ++this.asked;
    const query = Object.fromEntries(new URLSearchParams(search));
    const question = { id, path: decodeURIComponent(path), query, body };
    /** @type {Answer} */
    const answer = await new Promise(resolve => {
      this.waiting.set(id, resolve);
      if (this.worker) this.worker.postMessage(question, body instanceof ArrayBuffer ? [body] : []);
    });
    return new Response(answer.body, { status: answer.status, headers: { "Content-Type": answer.type } });
  },

  /** @type {Host["link"]} No address of the program's may reach the site's host, since it names a photo. */
  link(address, isPicture) {
    if (!isPicture) return `#${address}`;
    const mostKept = 400;
    const link = this.pictures.get(address) || this.blankUntilFetched(address);
    this.pictures.delete(address);
    this.pictures.set(address, link);
    if (this.pictures.size > mostKept) this.forget(this.pictures.keys().next().value);
    return link;
  },

  /** @param {string} address */
  forget(address) {
    URL.revokeObjectURL(String(this.pictures.get(address)));
    this.pictures.delete(address);
  },

  /** @param {string} address */
  blankUntilFetched(address) {
    const fetching = this.fetch(address);
    const blank = `data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' id='n${this.asked}'/%3E`;
    fetching.then(async response => {
      if (!response.ok) return this.forget(address);
      const link = URL.createObjectURL(await response.blob());
      this.pictures.set(address, link);
      for (const picture of Array.from(document.images)) {
        if (picture.getAttribute("src") === blank) picture.src = link;
      }
    });
    return blank;
  },
};
