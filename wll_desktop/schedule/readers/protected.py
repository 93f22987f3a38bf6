"""Protected workbooks, which Excel encrypts with a published password and opens with no prompt."""

import io

from ..sheet.workbook import Workbook
from .compound import CompoundFile
from .excel import LOCKED

_DEFAULT_PASSWORD = "VelvetSweatshop"  # [MS-OFFCRYPTO] and [MS-XLS] both give it.
_LARGEST_XLS = 10_000_000  # Decrypting an .xls takes ten times its size in memory.
_LARGEST_HEADER = 100_000
_MOST_ROUNDS = 500_000  # of hashing the password; Excel uses 100,000


def decrypted(content: bytes, container: CompoundFile, workbook: Workbook) -> bytes:
    """The file without its encryption. One that has a password of its own is refused."""
    import msoffcrypto  # It is slow to load, and few schedules need it.

    if is_package := "EncryptedPackage" in container:
        container.stream("EncryptedPackage")  # Following its sectors finds any loop in them.
        if len(container.stream("EncryptionInfo")) > _LARGEST_HEADER:
            raise workbook.refusal(LOCKED)
    else:
        workbook.check_size(len(content), _LARGEST_XLS, "is a protected .xls larger than")
    if container.has_loop:
        raise ValueError("The library would follow the loop without end.")
    output = io.BytesIO()
    try:
        file = msoffcrypto.OfficeFile(io.BytesIO(content))
        if is_package and file.info.get("spinValue", 0) > _MOST_ROUNDS:
            raise workbook.refusal(LOCKED)
        file.load_key(password=_DEFAULT_PASSWORD)
        file.decrypt(output)
    except Exception:  # A wrong password and an unknown cipher fail in many ways.
        raise workbook.refusal(LOCKED) from None
    return output.getvalue()
