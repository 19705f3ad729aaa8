// Starts the page that `serve` sends.

startLivePage(
  {
    fetch: (address, body) =>
      fetch(address, { method: body === undefined ? "GET" : "POST", body }).catch(() => {
        throw new Error("notebar cannot be reached, so nothing is being saved. Is it still running?");
      }),
    link: address => address,
    engraves: true,
    buttons: () => [],
    panels: () => [],
    state: () => null,
    takes: () => false,
  },
  JSON.parse(byId("data").textContent || ""),
);
