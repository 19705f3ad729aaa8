player.start();
view.show(JSON.parse(byId("data").textContent || ""));
