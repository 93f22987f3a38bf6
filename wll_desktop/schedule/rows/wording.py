"""The words that give away a row that is no location. They are matched in any case."""

import re
from itertools import product
from string import ascii_lowercase

from ...model.states import state_key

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
    r"(?i)\b(example|sample|dummy|specimen|template)\b|^[\[<].*[\]>]$|^x+$"
    r"|^\W*((e\.? ?g|ex)([.:]|$)|(enter|insert|your) |(test|demo)\b)"
)
GONE = re.compile(
    r"(?i)\b(sold|closed(?! on| at|-)|deleted?|deletions|removed?|vacated|cancell?ed|terminated"
    r"|inactive|excluded?|dropped|expired|given up|no longer|lease ended"
    r"|not (to be )?(insured|covered|renew\w*)|do not (insure|include|quote|renew))\b"
)
PROSE = re.compile(
    r"(?i)^\W|^[0-9¹²³][.)]? ?\w+ \w+ \w+ \w|:|[.!]$|(\S+ ){5}"
    r"|^(notes?|page|prepared|printed|generated|signature|signed|source|confidential|(end|as) of)\b"
)
_CODES = map("".join, product(ascii_lowercase, repeat=2))
_STATES = {state_key(code) for code in _CODES if state_key(code) != code}


def is_group(label: str) -> bool:
    """Whether it names several locations, as a region or state does."""
    return bool(label) and (bool(_GROUP.search(label)) or state_key(label) in _STATES)
