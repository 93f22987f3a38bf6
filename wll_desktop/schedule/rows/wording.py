"""Patterns for the words which show that a row is not a location. They ignore case."""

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
    r"(?i)\b(example|sample|dummy|specimen|template)\b|^[\[<].*[\]>]$|^xx+$"
    r"|^\W*((e\.? ?g|ex)([.:]|$)|(enter|insert|your) |(test|demo)\b)"
)
# As in Sample Road or Test Lab, where the word only begins a name.
PROPER_NAME = re.compile(
    r"(?i)\b(example|sample|specimen|template|test|demo) (?!(loc\w*|site|warehouse|whse|building"
    r"|facility|row|line|entry|data|only|name|address|co|company|corp|inc|llc)\b)(?-i:(?=[A-Z][a-z]))"
)
_OF_A_THING = re.compile(
    r"(?i)\b(goods|products?|items|merchandise|asbestos|tanks?|debris|snow|waste|trash|mold|paint"
    r"|racks?|racking|roof|doors?|gates?|valves?|claims?|flood|wind|quake|earthquake)"
    r"( (is|are|was|were|kept|not|has|have|been|being))* \w+"
)
GONE = re.compile(
    r"(?i)\b(sold|deleted?|deletions|removed?|vacated|cancell?ed|terminated"
    r"|closed(?! on| at|-| loop| circuit| cell| head| door| weekends| \w+days)"
    r"|inactive|excluded?|dropped|expired|given up|no longer|lease ended"
    r"|not (to be )?(insured|covered|renew\w*)|do not (insure|include|quote|renew))\b"
)
# Looser than GONE, since these words are looked for only in remarks, and never in a name.
_LEAVING = re.compile(
    r"(?i)\b(mov(ed|ing|e|es) (out|to|from)|vaca(t|nt)|exit(ed|ing)|surrender|(hand|giv"
    r"|gave)\w* back|demoli|burn(ed|t)|destroy|suble[ta]|divest|dispos(ed|al)|shut|ceas(ed|ing)"
    r"|discontinu|mothball|decommission|relocat|consolidat|wind(ing)? down|clos(ing|ure|es)|(for"
    r"|of|date) sale|sale (date|pend|clos)|selling|leav(e|ing) (it )?(out|off)|omit|ignore"
    r"|disregard|drop\b|dropping|(take|taken|com\w+) off|removal|cancellation|terminat|elsewhere"
    r"|(separate|another|other|own) (policy|carrier|insurer)|non.?renew|(not|n't) (be |being "
    r"|to be )?(includ|need|requir|want|operat|in use|ours|part of|quot|open|insur)|no (wll|cover"
    r"|storage|goods|customer)|for (info\w*|reference)|(info\w*|office|property) only"
    r"|under construction|not yet|planned|future)"
)
# What a broker says about a building, which doesn't bear on whether it is to be insured.
FEATURE = re.compile(
    r"(?i)\b(alarm|burgl|central|cctv|camera|guard|watch|secur|fenc|gate|light|rail|doors?|own(ed"
    r"|er)?\b|leased?\b|tenan|landlord|roof|wiring|electric|plumb|hvac|heat|basement|stories"
    r"|construction|built|flood|quake|wind|coast|hydrant|fire|smoke|extinguish|sprink|pump"
    r"|generator|back.?up|rack|forklift|food|fda|aib|pest|haz|flamm|bonded|ftz|customs|refrig|cold"
    r"|freez|cooler|temp|climate|ammonia|public|contract|receipt|handling|inspect|survey|certif"
    r"|claims?|loss|solar|24|commodit|occupancy)"
)
_ROUTINE = re.compile(
    r"(?i)\b(new|add(ed|ition)?|acquired|updated?|changed?|revised|increased?|estimated?|confirmed"
    r"|verified|checked|per (the )?(insured|client|broker)|active|open|current|existing|renew(al"
    r"|ed|ing)?|same|keep|ok|in force|operating|occupied|included|covered|main|hq|headquarters"
    r"|head office|contact|phone|manager|mailing|prepared|input|enter|required|formula)\b"
)
_CAVEAT = re.compile(
    r"(?i)\b(not|no(?! change)|never|only|until|except|but|instead|should|wrong|ends?)\b|n't"
)
PROSE = re.compile(
    r"(?i)^\W|^[0-9¹²³][.)]? ?\w+ \w+ \w+ \w|:|[.!]$|(\S+ ){5}"
    r"|^(notes?|page|prepared|printed|generated|signature|signed|source|confidential|(end|as) of)\b"
    r"|^(report|run|effective|print) (generated|date|run)\b|\bsignature$"
    r"|^(completed|submitted|compiled|approved|reviewed|checked) by\b"
)
_CODES = map("".join, product(ascii_lowercase, repeat=2))
_STATES = {state_key(code) for code in _CODES if state_key(code) != code}


def remarks_gone(remark: str) -> bool:
    """Whether a remark says that the site is gone. "Asbestos removed" is not about the site."""
    return bool(GONE.search(_OF_A_THING.sub("", remark)))


def says_leaving(remark: str) -> bool:
    """Whether a remark suggests that a site is gone or going, or is not to be insured."""
    about_the_site = _OF_A_THING.sub("", remark[:1000])
    return bool(GONE.search(about_the_site) or _LEAVING.search(about_the_site))


def is_routine(remark: str) -> bool:
    """Whether a remark is plainly about a building's features, or says that a site stays."""
    is_known = (
        FEATURE.search(remark) or _ROUTINE.search(remark) or re.match("(?i)no change|n/?c$", remark)
    )
    return bool(is_known) and not _CAVEAT.search(remark) and not says_leaving(remark)


def is_group(label: str) -> bool:
    """Whether a label names several locations, as a region or state does."""
    return bool(label) and (bool(_GROUP.search(label)) or state_key(label) in _STATES)
