apiVersion: v2
name: greeter
version: 1.0.0
description: A small web server, to show typed values
