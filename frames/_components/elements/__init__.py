"""These are the sections, stations and links of which the components make their elements."""
