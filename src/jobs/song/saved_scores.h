#pragma once

#include "jobs/song/folder.h"
#include "score/score.h"

// A score that was saved from a photo of its folder plays in that photo's place, since it may have been corrected.
// It knows the photo by its picture; an older score knows only the name.
namespace notebar {

// The folder's bars in order.
std::vector<Input> song_of_folder(const Folder& folder, Messages& messages);

// A photo that is named by itself is read again. Says so where a score lies beside it, other than `output`.
void note_scores_passed_over(std::span<const Input> inputs, const std::filesystem::path& output, Messages& messages);

// What plays for one photo on its own.
struct PhotoAlone {
    std::filesystem::path photo;
    Input input;         // the photo, or its score
    std::string error;   // if it has two scores
    std::string retake;  // a notice, if it has the name of a photo that had a score
};

// Adds the scores that belong to no photo to `unused`.
std::vector<PhotoAlone> photos_alone(const Folder& folder, std::vector<std::filesystem::path>& unused);

bool is_from_photo(const Bar& bar, const std::filesystem::path& photo);

}  // namespace notebar
