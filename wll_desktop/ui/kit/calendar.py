"""The calendar that drops down under a date field."""

from collections.abc import Callable
from datetime import date

from PySide6.QtCore import QDate, QLocale, QPoint, Qt
from PySide6.QtGui import QTextCharFormat
from PySide6.QtWidgets import QCalendarWidget, QMenu, QToolButton, QWidget, QWidgetAction

from . import theme
from .icons import Icon, picture


def drop_calendar(box: QWidget, day: date, take: Callable[[date], None]) -> None:
    menu, calendar = QMenu(box), QCalendarWidget()
    calendar.setAccessibleName("Calendar")
    calendar.setLocale(QLocale("en_US"))  # as typed dates are read
    calendar.setDateRange(QDate(1900, 1, 1), QDate(2999, 12, 31))
    calendar.setSelectedDate(QDate(day.year, day.month, day.day))
    calendar.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
    calendar.setMinimumSize(theme.ems(19), theme.ems(16))
    colours = theme.colours
    calendar.setStyleSheet(
        f"#qt_calendar_navigationbar {{ background: {colours.surface} }}"
        f"QToolButton {{ color: {colours.ink} }}"
        f"QTableView {{ selection-background-color: {colours.fill}; color: {colours.ink};"
        f"selection-color: {colours.on_fill} }}"
    )
    for weekend in (Qt.DayOfWeek.Saturday, Qt.DayOfWeek.Sunday):
        calendar.setWeekdayTextFormat(weekend, QTextCharFormat())
    for name, icon in (("prevmonth", Icon.LEFT), ("nextmonth", Icon.RIGHT)):
        if button := calendar.findChild(QToolButton, f"qt_calendar_{name}"):
            button.setIcon(picture(icon))

    def pick(chosen: QDate) -> None:
        menu.close()
        take(date(chosen.year(), chosen.month(), chosen.day()))

    calendar.clicked.connect(pick)
    calendar.activated.connect(pick)
    action = QWidgetAction(menu)
    action.setDefaultWidget(calendar)
    menu.addAction(action)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    menu.popup(box.mapToGlobal(QPoint(0, box.height())))
    calendar.setFocus()
