#include "jobs/batch/page.h"

#include <gmock/gmock.h>

#include "jobs/batch/links.h"
#include "jobs/batch/plain_words.h"

namespace notebar::testing {
using namespace ::testing;

TEST(BatchPage, NamesStayTextAndLinksStayRelative) {
    const std::array outcomes{Outcome{
        .name = "<b>\"&.jpg", .warnings = {"<b>"}, .other_warnings = {"<b>"}, .audio = "javascript:a #?%\xE9.wav"}};
    const std::string page = page_html(page_data(".", outcomes), outcomes);
    EXPECT_THAT(page, Not(HasSubstr("<b>")));
    EXPECT_THAT(page, HasSubstr("&#60;b&#62;&#34;&#38;.jpg"));
    EXPECT_THAT(page, HasSubstr("src=\"javascript%3Aa%20%23%3F%25%E9.wav\""));
    EXPECT_EQ(linked_file(link_to(outcomes[0].audio)), outcomes[0].audio);
}

TEST(BatchPage, SpeaksWithoutFlags) {
    EXPECT_EQ(plain_message("the clef is unclear; say which with --preset treble or --preset bass"),
              "The clef is unclear.");
    EXPECT_THAT(plain_advice(FailureKind::no_grid, "bar2.jpg", "bar2.jpg: in any words --corners"),
                AllOf(StartsWith("bar2.jpg: notebar found no grid"), Not(HasSubstr("--"))));
}

}  // namespace notebar::testing
