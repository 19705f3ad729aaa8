#include <gmock/gmock.h>

#include "jobs/batch/report.h"

namespace notebar::testing {
using namespace ::testing;

TEST(BatchPage, ShowsFailedThenDoubtfulPiecesFirst) {
    const std::string page =
        report_page("class", std::vector<Outcome>{{"one"}, {"two", "", {"doubt"}}, {"three", "no grid"}});
    EXPECT_LT(page.find(">three<"), page.find(">two<"));
    EXPECT_LT(page.find(">two<"), page.find(">one<"));
    EXPECT_THAT(page, HasSubstr(">one<"));
}

TEST(BatchPage, NamesStayTextAndLinksStayRelative) {
    const Outcome outcome{.name = "<b>\"&.jpg", .warnings = {"<b>"}, .audio = "javascript:a #?%\xE9.wav"};
    const std::string page = report_page("<b>", {&outcome, 1});
    EXPECT_THAT(page, Not(HasSubstr("<b>")));
    EXPECT_THAT(page, HasSubstr("&#60;b&#62;&#34;&#38;.jpg"));
    EXPECT_THAT(page, HasSubstr("src=\"javascript%3Aa%20%23%3F%25%E9.wav\""));
}

}  // namespace notebar::testing
