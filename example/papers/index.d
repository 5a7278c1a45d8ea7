Papers and reports by the observatory.
