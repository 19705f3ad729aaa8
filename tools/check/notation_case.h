#pragma once

#include "check/cases.h"

namespace notebar::check {

// A beginner's tune on one to three staves, printed, drawn, cut out or of magnets. One with a clef may be turned.
Case notation_case(paint::Dice& dice);

}  // namespace notebar::check
