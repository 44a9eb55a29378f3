#include "verify/audit/audit.hpp"

#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/written_number.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"
#include "verify/audit/audit_output.hpp"
#include "verify/audit/judge.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(verify_audit, Precise)

using namespace audit;

ClaimsFile shipped() { return read_claims(source_path("reference-data/paper-claims.json")); }

/// An unreadable claim would fail too, but would show nothing: these must all be judged.
bool passes(const Claim& claim) { return run_audit({{}, {}, {claim}}, {}, {20}).surprises() == 0; }

/// The least changes that make what is printed say something else.
std::vector<std::string> falsifications(const std::string& printed) {
  for (const auto& [word, opposite] : {std::pair{"real", "complex"},
                                       {"bounded", "unbounded"},
                                       {"square series", "triangular series"},
                                       {"converges", "diverges"},
                                       {"excellent", "not excellent"},
                                       {"monotonic", "non-monotonic"},
                                       {"less", "greater"},
                                       {"between", "less"},
                                       {"periodic", "not periodic"}}) {
    if (printed == word) return {opposite};
    if (printed == opposite) return {word};
  }
  std::vector<std::string> changed;
  const std::optional<Expression> number = try_expression(printed);
  if (number && number->is_literal()) {
    for (std::size_t at = 0; at < printed.size(); ++at) {
      if (printed[at] < '0' || printed[at] > '9') continue;
      changed.push_back(printed);
      changed.back()[at] = static_cast<char>('0' + (printed[at] - '0' + 1) % 10);
    }
    return changed;
  }
  const std::string slip =
      printed.find("S2") == std::string::npos && printed.find("S3") == std::string::npos
          ? " + 1e-5"
          : " + alpha";
  for (std::size_t end = printed.find(';'); end != std::string::npos;
       end = printed.find(';', end + 1)) {
    changed.push_back(std::string(printed).insert(end, slip));
  }
  changed.push_back(printed + slip);
  return changed;
}

BOOST_AUTO_TEST_CASE(falsifying_any_one_entry_makes_it_fail) {
  for (const Claim& claim : shipped().claims) {
    BOOST_TEST_INFO_SCOPE(claim.id);
    BOOST_TEST(passes(claim));
    for (const std::string& printed : falsifications(claim.printed)) {
      Claim changed = claim;
      changed.printed = printed;
      BOOST_TEST(!passes(changed), printed << " passes");
    }
    Claim changed = claim;
    changed.expected = claim.expected == Verdict::confirmed ? Verdict::erratum : Verdict::confirmed;
    BOOST_TEST(!passes(changed));
  }
}

BOOST_AUTO_TEST_CASE(every_check_has_one_claim_and_every_error_a_finding) {
  const ClaimsFile file = shipped();
  for (const Group& group : all_groups()) {
    for (const auto& check : group.checks) {
      BOOST_TEST(std::ranges::count(file.claims, check.first, &Claim::id) == 1, check.first);
    }
  }
  for (const Claim& claim : file.claims) {
    BOOST_TEST((std::ranges::count(file.findings, claim.finding, &Finding::key) == 1) ==
                   (claim.expected != Verdict::confirmed),
               claim.id);
  }
}

BOOST_AUTO_TEST_CASE(a_statement_counts_once_and_a_caveat_is_no_erratum) {
  ClaimsFile file = shipped();
  std::erase_if(file.claims, [](const Claim& claim) {
    return !claim.ours && claim.finding != "psi" && claim.finding != "ell";
  });
  const Audit result = run_audit(file, {}, {20});
  BOOST_TEST(headline(result) ==
             "1 of 2 statements of the paper hold; we find 1 misprint, 1 caveat.");
  BOOST_TEST(!mentions(lower_case(to_text(result)), "errat"));
}

BOOST_AUTO_TEST_CASE(what_concerns_a_limit_or_a_range_is_not_called_proven) {
  for (const Ruling& ruling : run_audit(shipped(), {}, {20}).rulings) {
    const bool general = is_one_of(ruling.claim.printed, {"converges", "monotonic", "between"}) ||
                         ruling.claim.id.ends_with("_sums");
    BOOST_TEST((ruling.judgement.basis == Basis::samples) == general, ruling.claim.id);
  }
}

BOOST_AUTO_TEST_CASE(a_number_is_judged_by_how_the_truth_rounds) {
  const Value truth{"1.0101162", "-2", "1e-7"};
  const auto verdict = [&](const char* printed) {
    return name_of(judge_number(printed, truth, 7).verdict);
  };
  BOOST_TEST(verdict("1.01012-2.00000i") == "confirmed");
  BOOST_TEST(verdict("1.01011-2.00000i") == "last-digit");
  BOOST_TEST(verdict("1.01012-2.00001i") == "last-digit");
  BOOST_TEST(verdict("1.01010-2.00000i") == "erratum");
  BOOST_TEST(verdict("1.01012") == "erratum");
  BOOST_CHECK_THROW(verdict("1.0101162-2i"), Unreachable);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
