"""Patterns for the words which show that a row is not a location. They ignore case."""

import re

from ...model.states import state_name

_STATISTIC = (
    r"(sub-? ?)?totals?|sum|summary|averages?|avg|mean|median|min(imum)?|max(imum)?|count|tiv"
    r"|combined|highest|lowest|largest|smallest|portfolio|(prior|last) year|variance|\u03c3"
)
_OF_WHAT = r"of|for|per|all|\(?[0-9]+|locations?|sites?|limits?|insured|values?|receipts|schedule"
SUMMARY = re.compile(
    rf"(?i)\W*(((grand|weighted|overall|page|running|policy) )?({_STATISTIC})( ({_OF_WHAT}))*"
    r"|(all( [0-9]+)?|per) (locations?|sites?)|(carried|brought) forward)\W*"
)
GROUP_TOTAL = re.compile(r"(?i)\w\W+(sub-? ?)?totals?\W*$")  # as in "Texas total"
LIKE_A_SUMMARY = re.compile(
    rf"(?i)\b({_STATISTIC}|overall|blanket|aggregate|difference|expiring|typical|all|wide|check)\b"
)
_GROUP = re.compile(
    r"(?i)\b(region|division|district|area|zone|territory|locations|sites|warehouses)\b"
    r"|^(owned|leased|(north|south)?(east|west)?(ern)?|central|midwest)$"
)
SITE = re.compile(
    r"(?i)\b(warehouse|whse|dock|shed|annex|building|bldg|store|plant|yard|depot|terminal|vault)\b"
)
SAMPLE = re.compile(
    r"(?i)\b(example|sample|dummy|specimen|template)\b|^[\[<].*[\]>]$|^xx+$"
    r"|^\W*((e\.? ?g|ex)([.:]|$)|(enter|insert|your) |(test|demo)\b)"
)
# As in Sample Road or Test Lab, where the word only begins a name.
PROPER_NAME = re.compile(
    r"(?i)\b(example|sample|specimen|template|test|demo) (?!(loc\w*|site|warehouse|whse|building"
    r"|facility|row|line|entry|data|only|name|address|co|company|corp|inc|llc)\b)(?-i:(?=[A-Z][a-z]))"
)
PROSE = re.compile(
    r"(?i)^\W|^[0-9¹²³][.)]? ?\w+ \w+ \w+ \w|:|[.!]$|(\S+ ){5}"
    r"|^(notes?|page|prepared|printed|generated|signature|signed|source|confidential|(end|as) of)\b"
    r"|^(report|run|effective|print) (generated|date|run)\b|\bsignature$"
    r"|^(completed|submitted|compiled|approved|reviewed|checked) by\b"
)


def is_group(label: str) -> bool:
    """Whether a label names several locations, as a region or state does."""
    return bool(_GROUP.search(label) or state_name(label))
