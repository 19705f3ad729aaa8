// Debian builds OpenCV with LAPACK and OpenGL, which bring ten more libraries that take longer to load than a grid
// takes to find. Linked with OpenCV's archives, these stand in for the only places where it calls them.
#include <cstddef>

namespace {

using Step = std::size_t;
// CV_HAL_ERROR_NOT_IMPLEMENTED, after which OpenCV does the work itself, as it does for any small matrix.
constexpr int not_implemented = 1;

}  // namespace

// NOLINTBEGIN(readability-identifier-naming, readability-named-parameter): the names are OpenCV's
// NOLINTBEGIN(bugprone-macro-parentheses): Real is a type
#define NOTEBAR_WITHOUT_LAPACK(bits, Real)                                                                          \
    int lapack_LU##bits##f(Real[], Step, int, Real[], Step, int, int*) {                                            \
        return not_implemented;                                                                                     \
    }                                                                                                               \
    int lapack_Cholesky##bits##f(Real[], Step, int, Real[], Step, int, bool*) {                                     \
        return not_implemented;                                                                                     \
    }                                                                                                               \
    int lapack_QR##bits##f(Real[], Step, int, int, int, Real[], Step, Real[], int*) {                               \
        return not_implemented;                                                                                     \
    }                                                                                                               \
    int lapack_SVD##bits##f(Real[], Step, Real[], Real[], Step, Real[], Step, int, int, int) {                      \
        return not_implemented;                                                                                     \
    }                                                                                                               \
    int lapack_gemm##bits##f(const Real[], Step, const Real[], Step, Real, const Real[], Step, Real, Real[], Step,  \
                             int, int, int, int) {                                                                  \
        return not_implemented;                                                                                     \
    }                                                                                                               \
    int lapack_gemm##bits##fc(const Real[], Step, const Real[], Step, Real, const Real[], Step, Real, Real[], Step, \
                              int, int, int, int) {                                                                 \
        return not_implemented;                                                                                     \
    }
// NOLINTEND(bugprone-macro-parentheses)

NOTEBAR_WITHOUT_LAPACK(32, float)
NOTEBAR_WITHOUT_LAPACK(64, double)

// Asked only for a matrix that lies in a graphics card.
extern "C" void* glXGetProcAddressARB(const unsigned char*) {
    return nullptr;
}
// NOLINTEND(readability-identifier-naming, readability-named-parameter)
