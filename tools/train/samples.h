#pragma once

#include "paint/dice.h"
#include "train/sample_file.h"

// For each network, what its samples hold, and a function that paints one scene and adds a few views of it.
namespace notebar::train {

SampleShape grid_sample_shape();
void add_grid_samples(paint::Dice& dice, SampleFile& file);

SampleShape magnet_sample_shape();
void add_magnet_samples(paint::Dice& dice, SampleFile& file);

SampleShape closeup_sample_shape();
void add_closeup_samples(paint::Dice& dice, SampleFile& file);

SampleShape label_sample_shape();
void add_label_samples(paint::Dice& dice, SampleFile& file);

SampleShape sign_sample_shape();
void add_sign_samples(paint::Dice& dice, SampleFile& file);

}  // namespace notebar::train
