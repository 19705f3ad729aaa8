"""Records what a page plays, by giving it an audio clock that moves only when the page has had its turn."""
import base64
import io
import wave

import numpy as np

RATE = 44100

INSTALL = """
const [frames, rate] = arguments;
window.recorder = {fetching: 0, started: 0};
const [plainFetch, plainStart] = [fetch, AudioBufferSourceNode.prototype.start];
window.fetch = async (...call) => {
  ++recorder.fetching;
  try {
    const response = await plainFetch(...call);
    await response.clone().arrayBuffer();
    return response;
  } finally { setTimeout(() => --recorder.fetching, 10); }
};
AudioBufferSourceNode.prototype.start = function (...call) { ++recorder.started; plainStart.apply(this, call); };
recorder.context = new OfflineAudioContext(2, frames, rate);
recorder.resume = recorder.context.resume.bind(recorder.context);
recorder.context.resume = () => undefined;
window.AudioContext = function () { return recorder.context; };
"""

RECORD = """
const [done] = arguments;
const {context} = recorder;
const pause = () => new Promise(resume => setTimeout(resume, 30));
for (let tenth = 1; tenth < 10 * context.length / context.sampleRate; ++tenth) {
  context.suspend(tenth / 10).then(async () => {
    if (actions[tenth]) actions[tenth]();
    do await pause(); while (recorder.fetching > 0);
    recorder.resume();
  });
}
context.startRendering().then(buffer => {
  const reader = new FileReader();
  reader.onload = () => done(reader.result.split(",")[1]);
  reader.readAsDataURL(new Blob([buffer.getChannelData(0), buffer.getChannelData(1)]));
});
"""


class Recorder:
    def __init__(self, browser, seconds):
        self.browser = browser
        browser.run(INSTALL, int(seconds * RATE), RATE)

    def record(self, actions=None, waits=True):
        """A row for each side. `actions` are scripts, by the tenth of a second at which each runs."""
        self.browser.until(lambda: not waits or self.browser.run("return recorder.started"))
        functions = ", ".join(f"{tenth}() {{ {script} }}" for tenth, script in (actions or {}).items())
        samples = self.browser.driver.execute_async_script(f"const actions = {{ {functions} }};" + RECORD)
        return np.frombuffer(base64.b64decode(samples), "<f4").reshape(2, -1)


def sides_of(wav):
    with wave.open(io.BytesIO(wav)) as sound:
        return np.frombuffer(sound.readframes(sound.getnframes()), "<i2").reshape(-1, 2).T / 32768


def onset(sound):
    return int(np.argmax(np.abs(sound).max(0) > 1e-3))


def from_first_note(sound):
    return sound[:, onset(sound):]


def difference_db(heard, wanted, seconds):
    """How far under the wanted sound the difference lies, once their starts meet."""
    heard, wanted = from_first_note(heard), from_first_note(wanted)[:, 8:int(seconds * RATE)]
    least = min(np.square(heard[:, shift:shift + wanted.shape[1]] - wanted).sum() for shift in range(17))
    return 10 * np.log10(least / np.square(wanted).sum())


def strength(sound, key, start, seconds=0.3):
    samples = sound.mean(0)[int(start * RATE):int((start + seconds) * RATE)]
    turns = -2j * np.pi * np.arange(len(samples)) / RATE
    return abs(samples @ np.exp(turns * 440 * 2**((key - 69) / 12))) / len(samples)


def loudest_key(sound, start, seconds=0.3):
    """The MIDI number from C4 to B4 whose fundamental is strongest."""
    return max(range(60, 72), key=lambda key: strength(sound, key, start, seconds))
