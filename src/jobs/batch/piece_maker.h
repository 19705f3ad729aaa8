#pragma once

#include "jobs/batch/batch.h"
#include "sound/render/sound_bank.h"

namespace notebar {

// Writes one piece's audio, score and pictures, unless they are up to date. It never throws: a failure is an outcome.
// `settings_print` is settings_fingerprint(settings).
Outcome make_piece(const Piece& piece, const BatchSettings& settings, const std::string& settings_print,
                   SoundBank& bank);

}  // namespace notebar
