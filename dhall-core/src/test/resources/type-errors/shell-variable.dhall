''
exec ${HOME}/bin/run
''
