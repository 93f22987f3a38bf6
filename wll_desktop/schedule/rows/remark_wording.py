"""Whether a remark suggests that a site is leaving the schedule, or is plainly routine.

No list of words is complete, so a remark that is neither is asked about wherever that is cheap.
"""

import re

from ..sheet.colours import COLOUR_WORDS

GONE = re.compile(
    r"(?i)\b(sold|deleted?|deletions|removed?|vacated|cancell?ed|terminated"
    r"|closed(?! on| at|-| loop| circuit| cell| head| door| weekends| \w+days)"
    r"|inactive|excluded?|dropped|expired|given up|no longer|lease ended"
    r"|not (to be )?(insured|covered|renew\w*)|do not (insure|include|quote|renew))\b"
)
# A phrase about something at the site, such as "asbestos removed", says nothing of the site itself.
_OF_A_THING = re.compile(
    r"(?i)\b(goods|products?|items|merchandise|asbestos|tanks?|debris|snow|waste|trash|mold|paint"
    r"|racks?|racking|roof|doors?|gates?|valves?|claims?|flood|wind|quake|earthquake)"
    r"( (is|are|was|were|kept|not|has|have|been|being))* \w+"
)
# Looser than GONE, since these words are looked for only in remarks, and never in a name.
_LEAVING = (
    r"(?i)\b(mov(ed|ing|e|es) (out|to|from)|vaca(t|nt)|exit(ed|ing)|surrender|(hand|giv"
    r"|gave)\w* back|demoli|burn(ed|t)|destroy|suble[ta]|divest|dispos(ed|al)|shut|ceas(ed|ing)"
    r"|discontinu|mothball|decommission|relocat|consolidat|wind(ing)? down|clos(ing|ure|es)|(for"
    r"|of|date) sale|sale (date|pend|clos)|selling|leav(e|ing) (it )?(out|off)|omit|ignore"
    r"|disregard|drop\b|dropping|(take|taken|com\w+) off|removal|cancellation|terminat|elsewhere"
    r"|(separate|another|other|own) (policy|carrier|insurer)|non.?renew|(not|n't) (be |being "
    r"|to be )?(includ|need|requir|want|operat|in use|ours|part of|quot|open|insur)|no (wll|cover"
    r"|storage|goods|customer)|for (info\w*|reference)|(info\w*|office|property) only"
    r"|under construction|not yet|planned|\bgone\b|(landlord|owner|tenant)\S* (policy"
    r"|insur)|future)"
)
# The parts of a building, and who to speak to. Any remark about one of these is routine.
_FABRIC = (
    r"(?i)\b(alarm|burgl|cctv|camera|guard|watchm|secur|fenc|gate|light|rail|doors?\b|roof|wiring"
    r"|electric|plumb|hvac|heat|basement|stories|built|hydrant|extinguish|sprink|pump|generator"
    r"|rack|forklift|pest|solar|inspect|certif|contact|phone|manager|mailing|prepared|stores? )"
)
TENURE = re.compile(r"(?i)\b(own(ed|er|ership)?\b|lease|tenan|landlord|occupancy)")
# What a building is exposed to or used for.
_USE = (
    r"(?i)\b(central|construction|flood|quake|wind|coast|fire|smoke|back.?up|food|fda|aib|haz|flamm"
    r"|bonded|ftz|customs|refrig|cold|freez|cooler|temp|climate|ammonia|contract|receipt"
    r"|handling|survey|claim|loss|24|commodit)"
)
_STAYING = (
    r"new|newly|add(ed|ition|itions)?|acquired|updated?|changed?s?|revised|increased?|estimated?s?"
    r"|confirmed|verified|checked|active|open(ed)?|current|existing|renew(al|ed|ing)?|same|keep|ok"
    r"|force|operating|occupied|included?|covered|main|hq|headquarters|input|enter|required|formula"
    r"|unchanged|nc|expiring|largest|primary"
)
_SMALL_WORDS = (
    "a an the this that is are was were has have been in on at of for from by per as and since "
    "with it its our note notes please year last mid term location locations site sites "
    "warehouse building row rows cell cells text highlighted shaded means key legend insured "
    "client broker email figure figures value values limit limits receipts grade storage january "
    "february march april may june july august september october november december "
)
_FILLER = {*COLOUR_WORDS, *_SMALL_WORDS.split()}
_CAVEAT = r"(?i)\b(not|no|never|only|until|except|but|instead|should|wrong|ends?)\b|n't"


def is_a_feature(text: str) -> bool:
    """Whether a heading or word is about what a building has or is used for."""
    return bool(re.search(_FABRIC, text) or re.search(_USE, text) or TENURE.search(text))


def says_gone(remark: str) -> bool:
    """Whether a remark says outright that the site was sold, closed or taken off the schedule."""
    return bool(GONE.search(_OF_A_THING.sub("", remark[:1000])))


def says_leaving(remark: str) -> bool:
    """Whether a remark suggests that a site is gone or going, or is not to be insured."""
    return says_gone(remark) or bool(re.search(_LEAVING, _OF_A_THING.sub("", remark[:1000])))


def is_hedged(remark: str) -> bool:
    """Whether a remark denies something, and not one of the building's features."""
    is_of_a_feature = re.search(_FABRIC, remark) or re.search(_USE, remark)
    return bool(re.search(r"(?i)\bnot\b|n't", remark)) and not is_of_a_feature


def is_routine(remark: str) -> bool:
    """Whether a remark is about a building's fabric, or only says that a site stays."""
    text = re.sub(r"(?i)\bno change|\bn/c\b", "unchanged", remark)
    text = re.sub(r"^[A-Z][\w.]*( [A-Z][\w.]*){0,2}: (?=\w)", "", text)  # a comment's author
    if re.search(_CAVEAT, text) or says_leaving(remark):
        return False
    words = [word for word in re.findall(r"\b[^\W\d_]+\b", text.casefold()) if word not in _FILLER]
    is_all_known = all(re.fullmatch(_STAYING, word) or is_a_feature(word) for word in words)
    return bool(re.search(_FABRIC, remark) or (words and is_all_known))
