"""All that is written for people: papers, the workbook and terminal text."""
