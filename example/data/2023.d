North Quay only.
