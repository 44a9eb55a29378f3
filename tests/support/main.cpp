#define BOOST_TEST_MODULE cylperm
#include <boost/test/unit_test.hpp>
