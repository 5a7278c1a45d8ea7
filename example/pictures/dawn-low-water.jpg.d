The gauge hut at North Quay, with the whole staff dry.
