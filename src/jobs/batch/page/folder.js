// Starts the page that batch writes, which plays the audio files beside it.

// One element plays everything, since a phone lets only one that a tap has started go on by itself.
const audio = document.body.appendChild(make("audio", { preload: "none" }));

player.start({
  play(id, _loops, ended) {
    audio.src = (view.piece(id) || { audio: "" }).audio;
    audio.onended = ended;
    audio.play().catch(error => {
      if (error.name === "AbortError") return;
      player.stop();
      say(error.name === "NotAllowedError" ? "Press Play to hear it." : "The sound could not be played.");
    });
  },

  stop: () => audio.pause(),

  // A piece that was repeated crosses its boards again and again.
  position() {
    const piece = view.piece(player.queue[0]);
    if (!piece || audio.currentTime >= piece.seconds) return undefined;
    const boards = piece.order.map(index => piece.boards[index]);
    let time = audio.currentTime % boards.reduce((sum, board) => sum + board.seconds, 0);
    for (const board of boards) {
      if (time < board.seconds) return { pieceId: piece.id, board, steps: (time / board.seconds) * board.steps };
      time -= board.seconds;
    }
    return undefined;
  },
});
view.start(JSON.parse(byId("data").textContent || ""));
