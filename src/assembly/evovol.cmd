@echo off
rem Runs evovol with JAVA_OPTS.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not defined JAVA_OPTS set "JAVA_OPTS=-XX:+UseParallelGC"
"%JAVA%" --add-modules=jdk.incubator.vector %JAVA_OPTS% -jar "%~dp0lib\evovol.jar" %*
exit /b %ERRORLEVEL%
