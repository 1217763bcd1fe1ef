"""The inputs and values that a supervisory board's plan has without declaring them."""

NO_SEAT = "none"
SEATS = ("member", "deputy", "chair")  # on a committee, whose name is that of the term
WAIVES = "waives_fees"
ATTENDANCE_FEE = "attendance_fee"
MEETINGS = "meetings"
MEETING_DAYS = "meeting_days"


def fee_for(committee: str) -> str:
    return f"{committee}_fee"


def has_met(committee: str) -> str:
    return f"{committee}_met"
