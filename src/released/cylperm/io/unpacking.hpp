#pragma once

// These aggregates have gained members since release 1.0. A program that includes the headers of
// that release still unpacks them into the members that they had then.

#include <tuple>

#include "cylperm/check/check.hpp"

namespace cylperm {
namespace detail {

template <class T>
inline constexpr std::tuple<> released_members;

template <>
inline constexpr std::tuple released_members<Answer>{&Answer::name, &Answer::part, &Answer::number,
                                                     &Answer::text};
template <>
inline constexpr std::tuple released_members<CaseRow>{&CaseRow::line, &CaseRow::given,
                                                      &CaseRow::answers, &CaseRow::extras};
template <>
inline constexpr std::tuple released_members<CaseTable>{&CaseTable::rows, &CaseTable::notes};
template <>
inline constexpr std::tuple released_members<CheckOptions>{
    &CheckOptions::relative_tolerance, &CheckOptions::program, &CheckOptions::time_limit};
template <>
inline constexpr std::tuple released_members<ValueCheck>{&ValueCheck::name, &ValueCheck::given,
                                                         &ValueCheck::reference,
                                                         &ValueCheck::passed, &ValueCheck::digits};
template <>
inline constexpr std::tuple released_members<CheckReport>{
    &CheckReport::rows, &CheckReport::rules, &CheckReport::digits, &CheckReport::proven,
    &CheckReport::notes};

template <class T>
inline constexpr std::size_t released_size = std::tuple_size_v<decltype(released_members<T>)>;

template <class T>
concept Grown = released_size<T> >
0;

}  // namespace detail

template <std::size_t Index, class T>
requires detail::Grown<std::remove_cvref_t<T>>
auto&& get(T&& aggregate) {
  return std::forward<T>(aggregate).*
         std::get<Index>(detail::released_members<std::remove_cvref_t<T>>);
}

}  // namespace cylperm

template <cylperm::detail::Grown T>
struct std::tuple_size<T> : std::integral_constant<std::size_t, cylperm::detail::released_size<T>> {
};

template <std::size_t Index, cylperm::detail::Grown T>
struct std::tuple_element<Index, T> {
  using type = std::remove_reference_t<decltype(cylperm::get<Index>(std::declval<T&>()))>;
};
