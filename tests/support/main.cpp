#define BOOST_TEST_MODULE cylperm
// Boost.Test itself is compiled here, so that the tests need only the headers of Boost.
#include <boost/test/included/unit_test.hpp>
