#include "photo/signs/staff_signs.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>

#include "photo/detect/hidden.h"
#include "photo/detect/survey.h"
#include "photo/signs/sign_maps.h"
#include "photo/warp/ink.h"

namespace notebar {
namespace {

// In spaces beyond the lines' ends. A clef or a brace may stand before them; a head further out is a spare.
constexpr float sign_lead = 4;
constexpr float end_slack = 0.5F;
// In spaces: where another magnet would stand, beyond an end.
constexpr float next_step_reach = 1.9F;
// In half spaces from the middle line. Beyond the first lie spares, and beyond the second such odd shapes as the cap of
// a pen on the ledge.
constexpr float magnet_reach = 8.5F;
constexpr float odd_shape_reach = 7;
// In half spaces from the middle line: the heads that stand on one ledger line.
constexpr float outermost_row = 6.5F;
// Among magnets, the probability from which a head is believed to be a written note.
constexpr float plainly_written = 0.9F;
// In spaces, between two networks' places for one thing.
constexpr float same_thing = 0.7F;

float off_middle(const SeenSign& sign) {
    return std::abs(sign.height - top_line_height / 2.F);
}

bool lie_together(const SeenSign& one, const SeenSign& other) {
    return std::hypot(one.x - other.x, (one.height - other.height) / 2) < same_thing;
}

bool is_mostly_written(const std::vector<SeenSign>& signs) {
    float lead = 0;
    for (const SeenSign& sign : signs) {
        if (sign.is_head() && sign.confidence >= magnet_confidence) lead += sign.kind == SignKind::note ? 1 : -1;
    }
    return lead > 0;
}

// Beyond the first ledger line lie spares and the ledge, so a head needs its line there unless it is plainly written.
bool has_ledger_line(const FlatGrid& staff, const SeenSign& magnet) {
    const bool below = magnet.height < 0;
    const float y = (below ? 4.F : 0.F) + (below ? 1.F : -1.F) * (off_middle(magnet) > 7.5F ? 2.F : 1.F);
    const auto is_inked = [&](float aside) {
        const auto at = [&](float x, float down) { return staff.ruling.mesh.position({magnet.x + x, y + down}); };
        return ridge_through(staff.photo, {at(aside, 0), at(aside * 1.15F, 0)}, at(0, 1.5F) - at(0, 0)).contrast >
               plain_contrast;
    };
    // A board's edge or its ledge goes on.
    return is_inked(-0.6F) && is_inked(0.6F) && !is_inked(-2) && !is_inked(2);
}

// A hand may draw the first ledger line as far out as the second. A musician counts the lines, and does not measure.
void count_ledger_lines(const FlatGrid& staff, SeenSign& note) {
    // In half spaces from the middle line.
    constexpr float first_ledger = 6;
    constexpr float plainly_second = 7.6F;
    if (note.on_line < 0.5F || off_middle(note) < outermost_row || off_middle(note) > plainly_second) return;
    const float down = note.height < 0 ? 1 : -1;
    // Halfway between the staff and the head, and to each side of it.
    const float between = 2 + down * (1 + off_middle(note) / 4);
    for (const float aside : {-0.75F, 0.65F}) {
        const auto at = [&](float x, float y) { return staff.ruling.mesh.position({note.x + x, between + y}); };
        if (ridge_through(staff.photo, {at(aside, 0), at(aside + 0.1F, 0)}, at(0, 2) - at(0, 0)).contrast >
            plain_contrast / 2)
            return;
    }
    note.height = top_line_height / 2.F - down * first_ledger;
}

// Whether it stands where a sign of its kind can. A pen on the ledge may look like a rest.
bool is_in_its_place(const SeenSign& sign) {
    if (sign.is_head() || sign.kind == SignKind::joint) return true;
    return off_middle(sign) < (sign.is_accidental() ? magnet_reach + 1 : sign.kind == SignKind::rest ? 5 : 3.5F);
}

// A clef's curls may hint at heads and accidentals.
void drop_parts_of_clefs(std::vector<SeenSign>& signs) {
    constexpr float clef_half_width = 1.4F;  // spaces
    const std::vector<SeenSign> all = signs;
    std::erase_if(signs, [&](const SeenSign& sign) {
        return sign.kind != SignKind::joint && sign.confidence < sure_confidence &&
               std::ranges::any_of(all, [&](const SeenSign& clef) {
                   return clef.is_clef() && clef.confidence > sign.confidence &&
                          std::abs(clef.x - sign.x) < clef_half_width;
               });
    });
}

// In place of the sign network's own.
void take_magnets(const FlatGrid& staff, const SignMaps& maps, const std::vector<Sighting>& sightings,
                  std::vector<SeenSign>& signs) {
    std::vector<SeenSign> magnets;
    for (const Sighting& sighting : sightings) {
        const cv::Point2f place = place_on_staff(staff, sighting.centre);
        SeenSign magnet{.x = place.x,
                        .height = place.y,
                        .spot = spot_in_photo(staff, sighting.centre, sighting.diameter),
                        .confidence = sighting.confidence,
                        .colors = sighting.colors,
                        .shapes = sighting.shapes};
        // The ball at the end of a clef's stroke looks much like a magnet.
        const bool is_on_a_sign =
            maps.ink_at(sighting.centre) > 0.5F && std::ranges::none_of(signs, [&](const SeenSign& sign) {
                return sign.is_head() && lie_together(sign, magnet);
            });
        if (is_on_a_sign || off_middle(magnet) > (magnet.shapes[0] == Shape::other ? odd_shape_reach : magnet_reach))
            continue;
        magnets.push_back(magnet);
    }
    std::erase_if(signs, [](const SeenSign& sign) {
        const float as_magnet = sign.values[static_cast<std::size_t>(SignValue::quarter)] * (1 - sign.dotted);
        return sign.kind == SignKind::magnet ||
               (sign.kind == SignKind::note && sign.confidence * std::max(as_magnet, 1 - as_magnet) < plainly_written);
    });
    std::erase_if(magnets, [&](const SeenSign& magnet) {
        return std::ranges::any_of(signs,
                                   [&](const SeenSign& sign) { return sign.is_head() && lie_together(sign, magnet); });
    });
    std::ranges::move(magnets, std::back_inserter(signs));
    std::ranges::stable_sort(signs, {}, &SeenSign::x);
}

bool is_nearer_to(const FlatGrid& other, const SeenSign& sign) {
    const cv::Point2f place =
        place_on_staff(other, other.to_full_photo.inverse()(cv::Point2d(sign.spot.centre.x, sign.spot.centre.y)));
    return sign.kind != SignKind::joint && place.x > -sign_lead && place.x < static_cast<float>(other.lines.width()) &&
           std::abs(place.y - top_line_height / 2.F) < off_middle(sign);
}

std::vector<StaffCover> covers_on(const FlatGrid& staff, const MagnetMaps& magnets, const SignMaps& signs,
                                  bool is_written) {
    // In places. The magnet network takes a bold sign, or the hole in one, for a small cover.
    constexpr int least_among_signs = 12;
    // Space by space, from a ledger line above to one below.
    const auto index_of = [](cv::Point place) {
        return cv::Point2f(static_cast<float>(place.x) + 0.5F, static_cast<float>(place.y) / 2 - 1);
    };
    cv::Mat1b hidden(top_line_height + 5, staff.lines.cells().width);
    for (int i = 0; i < static_cast<int>(hidden.total()); ++i) {
        const cv::Point2f index = index_of({i % hidden.cols, i / hidden.cols});
        hidden(i) = is_hidden(magnets, staff.lines, index) && signs.ink_at(staff.lines.position(index)) < 0.5F ? 1 : 0;
    }
    std::vector<std::vector<cv::Point>> parts;
    cv::findContours(hidden, parts, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    std::vector<StaffCover> covers;
    for (const std::vector<cv::Point>& part : parts) {
        const cv::Rect box = cv::boundingRect(part);
        if (is_written && cv::countNonZero(hidden(box)) < least_among_signs) continue;
        const cv::Point2f from = staff.lines.position(index_of(box.tl()));
        const cv::Point2f to = staff.lines.position(index_of(box.br() - cv::Point(1, 1)));
        covers.push_back({{place_on_staff(staff, from), place_on_staff(staff, to)},
                          spot_in_photo(staff, (from + to) / 2, length(to - from) + staff.lines.cell_size())});
    }
    return covers;
}

}  // namespace

StaffSigns signs_on(const FlatGrid& staff, std::span<const FlatGrid> staves, Care care) {
    const auto length = static_cast<float>(staff.lines.cells().width);
    const SignMaps maps(staff, -sign_lead, length + sign_lead);
    MagnetMaps magnets(staff.image);
    StaffSigns found{maps.signs()};
    const bool is_written = is_mostly_written(found.signs);
    if (!is_written) {
        const std::vector<Vote> votes = survey(staff, magnets, care);
        take_magnets(staff, maps, tally_votes(votes, staff.image, staff.settings.marks == Marks::any), found.signs);
    }
    for (SeenSign& sign : found.signs) {
        const bool is_plain_note =
            sign.kind == SignKind::note && sign.confidence * sign.sure_of_kind >= sure_confidence;
        if (is_plain_note) count_ledger_lines(staff, sign);
        if (sign.is_head())
            sign.has_room = off_middle(sign) < outermost_row || is_plain_note || has_ledger_line(staff, sign);
    }
    drop_parts_of_clefs(found.signs);
    found.covers = covers_on(staff, magnets, maps, is_written);
    std::erase_if(found.signs, [&](const SeenSign& sign) {
        if (std::ranges::any_of(staves,
                                [&](const FlatGrid& other) { return &other != &staff && is_nearer_to(other, sign); }))
            return true;
        // Lines may fade, under glare most of all, before they end.
        const float beyond = sign.is_head() ? std::max(-sign.x, sign.x - length) : 0;
        if (beyond > end_slack && (beyond < next_step_reach || sign.kind == SignKind::note) &&
            off_middle(sign) < outermost_row && sign.confidence >= sure_confidence)
            found.doubts.push_back({.kind = DoubtKind::beyond_staff, .side = sign.x < 0 ? Side::left : Side::right});
        return beyond > end_slack || !is_in_its_place(sign) || sign.confidence < least_doubted_confidence;
    });
    return found;
}

}  // namespace notebar
