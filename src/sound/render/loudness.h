#pragma once

#include "sound/render/voice.h"

namespace notebar {

// The same voice, with every pitch of every instrument as loud as every other, whatever the SoundFont. A kit's drums
// keep their balance among themselves.
std::unique_ptr<Voice> levelled(std::unique_ptr<Voice> voice, const AudioSettings& audio);

}  // namespace notebar
