#pragma once

#include "score/score.h"

// The one place where doubts get their words. Nothing decides by them.
namespace notebar {

// As a score names it, such as "astride".
std::string_view kind_name(DoubtKind kind);
// `other` for a name that this version does not know.
DoubtKind kind_named(std::string_view name);

// "a magnet lies astride the two", of a doubt about this bar.
std::string doubt_words(const Doubt& doubt, const Bar& bar);

// The same with its place in front: "step 3, between E4 and F4: ...", or "steps 3 to 5, E4 to G4: ...". `instrument` is
// the song's, and only decides whether a row is "D2" or "snare".
std::string warning_of(const Doubt& doubt, const Bar& bar, Instrument instrument = {});
std::vector<std::string> warnings_of(const Bar& bar, Instrument instrument = {});

}  // namespace notebar
