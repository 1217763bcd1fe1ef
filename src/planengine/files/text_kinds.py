"""What a text in or around a table is taken as. The ids are in the JSON of `inputs`."""

from planengine.translation import Named, tr

FILE_NAME = Named("file's name", tr("file's name"))
SHEET_NAME = Named("sheet's name", tr("sheet's name"))
SHEET_OF_REMARKS = Named("sheet of remarks", tr("sheet of remarks"))
SHEET_WITHOUT_TABLE = Named("sheet without a table", tr("sheet without a table"))

PAGE_HEADER = Named("page header", tr("page header"))
PAGE_FOOTER = Named("page footer", tr("page footer"))
TEXT_BOX = Named("text box", tr("text box"))
COMMENT = Named("comment", tr("comment"))

TITLE = Named("title", tr("title"))
HEADER = Named("header", tr("header"))
HEADING = Named("heading", tr("heading"))
COLUMN_HEADING = Named("column's heading", tr("column's heading"))
YEAR_HEADING = Named("year's heading", tr("year's heading"))
ROW_OF_UNITS = Named("row of units", tr("row of units"))
SUBHEADING = Named("subheading", tr("subheading"))
FOOTER = Named("footer", tr("footer"))
BESIDE_PRICES = Named("text beside the prices", tr("text beside the prices"))

UNIT_COLUMN = Named("Unit column", tr("Unit column"))
UNIT_OF_MEASURE = Named("unit of measure", tr("unit of measure"))
REASON = Named("reason", tr("reason"))
REMARK = Named("remark", tr("remark"))
