format: 1
name: thredds
title: What a THREDDS server can serve
extends: [netcdf]
