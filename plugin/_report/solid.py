solid_figure=None
