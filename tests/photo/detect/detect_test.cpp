#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/scratch.h"
#include "helpers/sketch.h"
#include "photo/detect/closeup.h"
#include "photo/detect/sightings.h"
#include "photo/detect/twins.h"
#include "photo/load/load.h"

namespace notebar::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using Place = std::pair<int, int>;

TEST(Magnets, RowsCountFromTheBottomAndAColumnMayHoldAChord) {
    const Reading reading = Sketch({8, 7}).ruled().magnet({0, 0}).magnet({3, 6}).magnet({3, 2}).magnet({7, 1}).read();
    EXPECT_THAT(places_in(reading), ElementsAre(Place(0, 0), Place(3, 2), Place(3, 6), Place(7, 1)));
    EXPECT_EQ(doubts_in(reading), "");
}

TEST(Magnets, ABoardMayBeEmptyOrFull) {
    Sketch sketch = Sketch({8, 7}).ruled();
    EXPECT_THAT(sketch.read().magnets, IsEmpty());
    cv::RNG hand(1);
    for (int i = 0; i < 56; ++i)
        sketch.disc(point_at(i % 8, i / 8) + cv::Point2f{hand.uniform(0.38F, 0.62F), hand.uniform(0.38F, 0.62F)});
    EXPECT_EQ(sketch.read().magnets.size(), 56);
    EXPECT_EQ(doubts_in(sketch.read()), "");
}

TEST(Magnets, SparesWritingAndPrintedDotsAreNotNotes) {
    Sketch sketch = Sketch({8, 7}).ruled().magnet({1, 1});
    sketch.disc({8.9F, 5.5F})
        .disc({8.9F, 6.5F})
        .text({3.5F, 2.5F}, "8")
        .text({5.5F, 4.5F}, "O")
        .disc({2, 2}, 0.2F, Sketch::ink);
    const Reading reading = sketch.read();
    EXPECT_THAT(places_in(reading), ElementsAre(Place(1, 1)));
    EXPECT_EQ(doubts_in(reading), "");
}

TEST(Magnets, RuledHeadersThatHoldWritingAreNotStepsOrRows) {
    Sketch sketch = Sketch({9, 8}).ruled().magnet({1, 0}).magnet({8, 6});
    for (int i = 1; i <= 8; ++i) sketch.text(point_at(i, 0) + cv::Point2f(0.5F, 0.5F), std::to_string(i));
    for (int i = 1; i <= 7; ++i) sketch.text(point_at(0, i) + cv::Point2f(0.5F, 0.5F), {"BAGFEDC"[i - 1]});
    for (const GridSettings& settings : {GridSettings{}, GridSettings{.steps = 8, .rows = 7}}) {
        const Reading reading = sketch.read(settings);
        EXPECT_EQ(size_of(reading), cv::Size(8, 7));
        EXPECT_THAT(places_in(reading), ElementsAre(Place(0, 0), Place(7, 6)));
        EXPECT_EQ(doubts_in(reading), "");
    }
}

TEST(Magnets, AHeaderMayBeOfAnyWidth) {
    for (const float width : {0.7F, 1.4F, 2.F, 2.6F}) {
        SCOPED_TRACE(width);
        Sketch sketch = Sketch({8, 7}, 3.5F).ruled().magnet({0, 2}).line({-width, 0}, {-width, 7});
        for (int y = 0; y <= 7; ++y) sketch.line({-width, static_cast<float>(y)}, point_at(0, y));
        for (int y = 0; y < 7; ++y)
            sketch.text({-width / 2, static_cast<float>(y) + 0.5F}, std::string(width < 2 ? "" : "Lo ") + "BAGFEDC"[y]);
        const Reading reading = sketch.read();
        EXPECT_EQ(size_of(reading), cv::Size(8, 7));
        EXPECT_THAT(places_in(reading), ElementsAre(Place(0, 2)));
        EXPECT_EQ(doubts_in(reading), "");
    }
}

TEST(Magnets, ALineMissingBesideTheBorderIsPutBackWithAWarning) {
    const Reading reading =
        Sketch({8, 7}).ruled().line({1, -0.1F}, {1, 7.1F}, Sketch::paper, 6).level_lines().magnet({1, 4}).read();
    EXPECT_EQ(size_of(reading), cv::Size(8, 7));
    EXPECT_THAT(places_in(reading), ElementsAre(Place(1, 4)));
    EXPECT_THAT(doubts_in(reading), HasSubstr("missing near the left"));
}

TEST(Magnets, OneAstrideALineIsDoubtedWithBothCells) {
    const Reading reading = Sketch({8, 7}).ruled().magnet({0, 0}).disc({2.5F, 4}).read();
    ASSERT_EQ(reading.doubts.size(), 1);
    const Doubt& doubt = reading.doubts[0];
    EXPECT_THAT((std::array{doubt.cell, doubt.other_cell}), ::testing::UnorderedElementsAre(Cell{2, 2}, Cell{2, 3}));
    EXPECT_EQ(reading.magnets.size(), 2);
}

TEST(Magnets, OneOnTheBorderIsDoubted) {
    EXPECT_THAT(doubts_in(Sketch({8, 7}).ruled().disc({8, 3.5F}).read()), HasSubstr("outside"));
}

TEST(Magnets, AllOnCrossingsMeanTheLinesLayoutWhichCountsLines) {
    const Sketch sketch = Sketch({7, 6}).ruled().disc({0, 6}).disc({2, 3}).disc({4, 1}).disc({5, 4}).disc({7, 0});
    EXPECT_THAT(doubts_in(sketch.read({.layout = Layout::cells})), HasSubstr("--layout lines"));
    for (const GridSettings& settings :
         {GridSettings{}, GridSettings{Layout::lines}, GridSettings{.steps = 8, .rows = 7}}) {
        const Reading reading = sketch.read(settings);
        EXPECT_EQ(size_of(reading), cv::Size(8, 7));
        EXPECT_THAT(places_in(reading), ElementsAre(Place(0, 0), Place(2, 3), Place(4, 5), Place(5, 2), Place(7, 6)));
        EXPECT_EQ(doubts_in(reading), "");
    }
}

TEST(Magnets, DotsOnAGameBoardAreNotNotesBesideItsStones) {
    Sketch sketch = Sketch({8, 8}).ruled().disc({1, 1}, 0.95F, Sketch::ink).disc({5, 7}, 0.95F, Sketch::ink);
    for (const cv::Point2f dot : {cv::Point2f(2, 6), cv::Point2f(4, 4), cv::Point2f(6, 2)})
        sketch.disc(dot, 0.4F, Sketch::ink);
    EXPECT_THAT(places_in(sketch.read({.layout = Layout::lines})), ElementsAre(Place(1, 7), Place(5, 1)));
}

TEST(Magnets, MayNearlyFillTheirCells) {
    const Reading reading =
        Sketch({8, 7}).ruled().box({1.05F, 2.05F, 0.9F, 0.9F}).box({2.05F, 2.05F, 0.9F, 0.9F}).read();
    EXPECT_THAT(places_in(reading), ElementsAre(Place(1, 4), Place(2, 4)));
    EXPECT_EQ(doubts_in(reading), "");
}

TEST(Magnets, OneThatFillsItsCellToTheLinesIsANoteOrADoubt) {
    const Reading reading = Sketch({8, 7}).box({3, 2, 1, 1}).ruled().magnet({0, 0}).read();
    const Cell filled{3, 4};
    EXPECT_GT(std::ranges::count(reading.magnets, filled, &Magnet::cell) +
                  std::ranges::count(reading.doubts, std::optional(filled), &Doubt::cell),
              0);
}

TEST(Magnets, ThoseThatHoldThePaperByItsCornersAreNoNotes) {
    Sketch sketch = Sketch({8, 7}).ruled().disc({0, 0}).disc({8, 0}).disc({8, 7});
    EXPECT_EQ(size_of(sketch.read()), cv::Size(8, 7));
    EXPECT_THAT(doubts_in(sketch.read()), HasSubstr("on a corner"));
    const Reading reading = sketch.magnet({2, 2}).magnet({4, 3}).read();
    EXPECT_THAT(places_in(reading), ElementsAre(Place(2, 2), Place(4, 3)));
    EXPECT_EQ(doubts_in(reading), "");
}

TEST(Magnets, AnArmAlongOneSideMayHideAColumn) {
    const Reading reading = Sketch({8, 7}).ruled().magnet({0, 5}).box({7.08F, -2, 1.6F, 11}, {120, 150, 205}).read();
    EXPECT_THAT(reading.doubts, ::testing::Contains(Doubt{.kind = DoubtKind::hidden_side, .side = Side::right}))
        << doubts_in(reading);
}

TEST(Magnets, AnArmAcrossTheCellsIsOneDoubtThatSaysWhere) {
    const Reading reading = Sketch({8, 7}).ruled().magnet({0, 5}).line({5, 3.5F}, {5, 10}, {120, 150, 205}, 110).read();
    EXPECT_EQ(size_of(reading), cv::Size(8, 7));
    ASSERT_EQ(reading.doubts.size(), 1) << doubts_in(reading);
    EXPECT_EQ(reading.doubts[0].kind, DoubtKind::hidden);
    EXPECT_EQ(reading.doubts[0].cell, (Cell{4, 0}));
    EXPECT_EQ(reading.doubts[0].last_cell.value_or(Cell{}).step, 5);
}

TEST(Magnets, ThoseInStepWithTheGridJustOutsideItAreDoubtedByPlace) {
    const Reading reading = Sketch({8, 7}).ruled().magnet({1, 1}).magnet({2, 7}).magnet({5, 7}).read();
    ASSERT_EQ(reading.doubts.size(), 2) << doubts_in(reading);
    EXPECT_EQ(reading.doubts[0].kind, DoubtKind::next_place);
    EXPECT_EQ(reading.doubts[1].cell, (Cell{5, 6}));
}

TEST(Magnets, ALineOfThemThatRunsOnPastTheGridsCornerIsOfSpares) {
    const Reading reading = Sketch({8, 7}).ruled().magnet({1, 1}).magnet({8, 5}).magnet({8, 6}).magnet({8, 7}).read();
    EXPECT_THAT(places_in(reading), ElementsAre(Place(1, 1)));
    EXPECT_EQ(doubts_in(reading), "");
}

TEST(Magnets, OneBetweenTwoPlacesBelongsToTheOneThatIsFree) {
    const auto read = [](bool with_neighbour) {
        Sketch sketch = Sketch({8, 7}).ruled().magnet({0, 0}).disc({3.94F, 2.5F}, 0.5F);
        return (with_neighbour ? sketch.disc({4.58F, 2.5F}, 0.5F) : sketch).read();
    };
    EXPECT_THAT(doubts_in(read(false)), HasSubstr("astride"));
    EXPECT_THAT(places_in(read(true)), ElementsAre(Place(0, 0), Place(3, 4), Place(4, 4)));
    EXPECT_EQ(doubts_in(read(true)), "");
}

TEST(Magnets, TapeOnTheCornersOfAnEmptyBoardIsNoDoubt) {
    Sketch sketch = Sketch({8, 7}).ruled();
    for (const cv::Point2f corner : {point_at(0, 0), point_at(8, 0), point_at(8, 7)})
        sketch.box({corner - cv::Point2f(0.3F, 0.3F), cv::Size2f(0.6F, 0.6F)});
    EXPECT_EQ(doubts_in(sketch.read()), "");
}

TEST(Twins, AnUnsureSightingGoesByWhatItLooksLikeElsewhereOnTheBoard) {
    const cv::Scalar grey = cv::Scalar::all(150);
    Sketch sketch = Sketch({8, 7}).ruled().disc({0.5F, 0.5F}).disc({2.5F, 0.5F});
    for (const int step : {1, 3, 5}) sketch.box({static_cast<float>(step), 3, 1, 1}, grey);
    sketch.disc({6.5F, 5.5F}, 0.6F, Sketch::paper - cv::Scalar::all(25));
    const FlatGrid grid = warp_to_grid(sketch.photo(), {});
    const auto weighed = [&](cv::Point2f place, float confidence) {
        std::vector<Sighting> sightings{{grid.lines.position({0.5F, 0.5F}), 12, 1},
                                        {grid.lines.position(place), 12, confidence}};
        weigh_by_twins(grid, sightings);
        return sightings.size() == 2 ? sightings[1].confidence : 0;
    };
    EXPECT_GT(weighed({4.5F, 0.5F}, 0.6F), 0) << "what the networks took for a magnet is still told of";
    EXPECT_LT(weighed({4.5F, 0.5F}, 0.6F), magnet_confidence);
    EXPECT_EQ(weighed({3.5F, 3.5F}, 0.3F), 0) << "a shaded cell like the others";
    EXPECT_FLOAT_EQ(weighed({6.5F, 5.5F}, 0.3F), 0.3F) << "a pale magnet is like no empty place";
    std::vector<Sighting> alike{{grid.lines.position({0.5F, 0.5F}), 12, 1},
                                {grid.lines.position({2.5F, 0.5F}), 12, 0.4F}};
    weigh_by_twins(grid, alike);
    EXPECT_GT(alike.at(1).confidence, sure_confidence);
}

TEST(Marks, OneInPalePencilIsANoteAmongDarkOnes) {
    Sketch sketch = Sketch({8, 7}).ruled();
    for (const auto& [step, shade] : {std::pair(1, 60), {3, 60}, {5, 175}}) {
        const cv::Point2f middle = point_at(step, 2) + cv::Point2f(0.5F, 0.5F);
        for (const float lean : {-0.3F, 0.3F})
            sketch.line(middle - cv::Point2f(0.3F, lean), middle + cv::Point2f(0.3F, lean), cv::Scalar::all(shade), 2);
    }
    EXPECT_THAT(places_in(sketch.read({.marks = Marks::any})), ElementsAre(Place(1, 4), Place(3, 4), Place(5, 4)));
}

TEST(Magnets, OneBetweenTheBorderAndTheNextPlaceIsDoubtedToo) {
    const Reading reading = Sketch({8, 8}).ruled().disc({3, 3}).disc({5, 8.72F}).read({.layout = Layout::lines});
    EXPECT_THAT(places_in(reading), ElementsAre(Place(3, 5)));
    EXPECT_THAT(doubts_in(reading), HasSubstr("outside the grid"));
}

TEST(Magnets, ManyOfThemOutsideAreOneDoubtEvenOnACrowdedBoard) {
    Sketch sketch = Sketch({14, 5}).ruled();
    for (int i = 0; i < 14 * 5; i += 3) sketch.magnet({i % 14, i / 14});
    for (const int step : {0, 3, 6, 9, 12}) sketch.magnet({step, 5});
    const Reading reading = sketch.read();
    ASSERT_EQ(reading.doubts.size(), 1) << doubts_in(reading);
    EXPECT_THAT(doubts_in(reading), HasSubstr("5 magnets stand in step just outside"));
}

TEST(Magnets, LinesThatGoOnBeyondTheGridAreDoubted) {
    EXPECT_THAT(doubts_in(Sketch({9, 8}).rule({0, 0, 8, 8}).rule({8, 0, 1, 3}).read()), HasSubstr("size is uncertain"));
}

TEST(Magnets, WhereManyAreUnsureTheWholeReadingIsAndTheStrongestAreNamed) {
    Sketch sketch = Sketch({12, 7}).ruled();
    for (int step = 0; step < 12; ++step) sketch.disc(point_at(step, 1 + step % 5) + cv::Point2f(0.5F, 0));
    const Reading reading = sketch.read();
    EXPECT_THAT(doubts_in(reading), ::testing::StartsWith("the whole reading is unsure: 12 places are in doubt"));
    EXPECT_EQ(std::ranges::count(reading.doubts, DoubtKind::astride, &Doubt::kind), 8);
}

TEST(Magnets, ADoubtAboutTheGridHidesNoneAboutPlaces) {
    Sketch sketch = Sketch({9, 8}).rule({0, 0, 8, 8}).rule({8, 0, 1, 3});
    for (int step = 0; step < 6; ++step) sketch.disc(point_at(step, 1 + step % 5) + cv::Point2f(0.5F, 0));
    const Reading reading = sketch.read();
    EXPECT_THAT(doubts_in(reading), HasSubstr("size is uncertain"));
    EXPECT_EQ(std::ranges::count(reading.doubts, DoubtKind::astride, &Doubt::kind), 6);
}

TEST(Strips, OneAcrossSeveralCellsIsOneLongNoteAndNeighboursStayApart) {
    const Reading reading = Sketch({8, 7})
                                .ruled()
                                .box({0.2F, 1.28F, 2.6F, 0.44F})
                                .box({3.2F, 1.28F, 1.6F, 0.44F})
                                .magnet({3, 2})
                                .magnet({4, 2})
                                .read();
    std::vector<int> lengths;
    for (const Magnet& magnet : reading.magnets) lengths.push_back(magnet.length);
    EXPECT_THAT(places_in(reading), ElementsAre(Place(0, 5), Place(3, 2), Place(3, 5), Place(4, 2)));
    EXPECT_THAT(lengths, ElementsAre(3, 1, 2, 1));
    EXPECT_EQ(doubts_in(reading), "");
}

TEST(CloserLook, SettlesAnEvenVoteByWhatLiesThere) {
    Sketch sketch = Sketch({6, 5}).ruled().disc({1.5F, 1.5F});
    sketch.line({3.2F, 1.2F}, {3.8F, 1.8F}, Sketch::ink, 3).line({3.8F, 1.2F}, {3.2F, 1.8F}, Sketch::ink, 3);
    const FlatGrid grid = warp_to_grid(sketch.photo(), {});
    const auto settled_at = [&](cv::Point2f place) {
        return with_closer_look(grid, {.magnet = 0.5F, .centre = grid.lines.position(place)});
    };
    EXPECT_GT(settled_at({1.5F, 1.5F}).magnet, sure_confidence);
    EXPECT_LT(settled_at({1.5F, 1.5F}).drawn, 0);
    EXPECT_GT(settled_at({3.5F, 1.5F}).magnet, magnet_confidence);
    EXPECT_GT(settled_at({3.5F, 1.5F}).drawn, 0);
    EXPECT_LT(settled_at({2.5F, 3.5F}).magnet, least_doubted_confidence);
}

TEST(PenMarks, CountOnlyWhenAskedForAndAreOtherwisePointedOut) {
    Sketch sketch = Sketch({8, 7})
                        .ruled()
                        .line({1.2F, 1.2F}, {1.8F, 1.8F}, {200, 60, 30}, 3)
                        .line({1.8F, 1.2F}, {1.2F, 1.8F}, {200, 60, 30}, 3);
    cv::circle(sketch.pixels(), sketch.pixel({3.5F, 4.5F}), 20, Sketch::ink, 3, cv::LINE_AA);
    const auto turn = [](int stroke) {
        return cv::Point2f(stroke % 2 == 0 ? 5.12F : 5.88F, 2.15F + 0.1F * static_cast<float>(stroke));
    };
    for (int stroke = 0; stroke < 7; ++stroke) sketch.line(turn(stroke), turn(stroke + 1), Sketch::red, 3);
    const Reading marked = sketch.read({.marks = Marks::any});
    ASSERT_THAT(places_in(marked), ElementsAre(Place(1, 5), Place(3, 2), Place(5, 4)));
    EXPECT_EQ(marked.magnets[0].color, Color::blue);
    EXPECT_EQ(marked.magnets[1].color, Color::black);
    EXPECT_EQ(marked.magnets[2].color, Color::red);
    EXPECT_THAT(sketch.read().magnets, IsEmpty());
    EXPECT_THAT(doubts_in(sketch.read()), HasSubstr("--marks any"));
}

TEST(Staff, HasThirteenRowsAndAStepForEachGroup) {
    Sketch sketch = Sketch({14, 4}, 3).level_lines();
    sketch.disc({1, 5}, 0.9F).disc({3.5F, 4}, 0.9F).disc({3.6F, 3}, 0.9F).disc({8, 1.5F}, 0.9F).disc({12, -1}, 0.9F);
    for (const GridSettings& settings : {GridSettings{}, GridSettings{Layout::staff},
                                         GridSettings{.layout = Layout::staff, .corners = sketch.corners()}}) {
        const Reading reading = sketch.read(settings);
        EXPECT_EQ(size_of(reading), cv::Size(4, 13));
        EXPECT_THAT(places_in(reading), ElementsAre(Place(0, 0), Place(1, 2), Place(1, 4), Place(2, 7), Place(3, 12)));
        EXPECT_EQ(doubts_in(reading), "");
    }
}

TEST(Staff, AMagnetBetweenALineAndASpaceOrBeyondTheRowsIsDoubted) {
    const auto doubts = [](float y) {
        return doubts_in(Sketch({12, 4}, 3).level_lines().disc({2, 2}, 0.9F).disc({6, y}, 0.9F).read({Layout::staff}));
    };
    EXPECT_THAT(doubts(2.25F), HasSubstr("astride"));
    EXPECT_THAT(doubts(5.5F), HasSubstr("outside"));
    EXPECT_THAT(doubts(-2), HasSubstr("outside"));
}

TEST(Staff, AMagnetWhereTheNextStepWouldBeIsDoubtedAndASpareFurtherOffIsNot) {
    const auto doubts = [](float x) {
        return doubts_in(Sketch({12, 4}, 5).level_lines().disc({2, 2}, 0.9F).disc({x, 1}, 0.9F).read({Layout::staff}));
    };
    EXPECT_THAT(doubts(13.2F), HasSubstr("just beyond the staff's right end"));
    EXPECT_EQ(doubts(15.5F), "");
}

TEST(Staff, ItsEndsAreExactSoThatWideChordsStayChords) {
    for (const int length : {9, 12, 18}) {
        Sketch sketch = Sketch({length, 4}, 3).level_lines();
        for (const int x : {1, length - 1}) sketch.disc(point_at(x, 0), 0.9F).disc(point_at(x, 4), 0.9F);
        const Reading reading = sketch.read({Layout::staff});
        EXPECT_THAT(places_in(reading), ElementsAre(Place(0, 2), Place(0, 10), Place(1, 2), Place(1, 10))) << length;
        for (std::size_t i = 0; i < 4; ++i)
            EXPECT_NEAR(reading.corners.at(i).x, sketch.corners().at(i).x, 0.2 * Sketch::cell) << length;
    }
}

TEST(Staff, LinedPaperAndAGridAreNoStaff) {
    for (const Sketch& sketch : {Sketch({12, 8}).level_lines(), Sketch({8, 7}).ruled()}) {
        EXPECT_THAT(error_of([&] { sketch.read({Layout::staff}); }), HasSubstr("no five-line staff"));
    }
}

TEST(Magnets, ColoursAndShapesAreThoseOfTheLabels) {
    const nlohmann::json labels = nlohmann::json::parse(contents(fixture("photos/labels.json")));
    const nlohmann::json& label =
        *std::ranges::find_if(labels, [](const nlohmann::json& entry) { return entry.contains("shapes"); });
    const Reading reading =
        detect_magnets(warp_to_grid(load_photo(fixture("photos") / label["file"].get<std::string>()), {}));
    std::vector<std::string> colors(reading.rows, std::string(reading.steps, '.'));
    std::vector<std::string> shapes = colors;
    for (const Magnet& magnet : reading.magnets) {
        colors[reading.rows - 1 - magnet.cell.row][magnet.cell.step] = "roygbpkws"[static_cast<int>(magnet.color)];
        shapes[reading.rows - 1 - magnet.cell.row][magnet.cell.step] = "ostd?"[static_cast<int>(magnet.shape)];
    }
    EXPECT_EQ(nlohmann::json(colors), label["board"]);
    EXPECT_EQ(nlohmann::json(shapes), label["shapes"]);
}

}  // namespace
}  // namespace notebar::testing
