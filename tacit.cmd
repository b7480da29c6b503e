@echo off
rem Runs Tacit's command line, or an example, from a checkout. Builds what it needs first.
rem The twin of the shell script "tacit".
setlocal EnableExtensions DisableDelayedExpansion

set "root=%~dp0"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
"%java%" -version >nul 2>&1
if errorlevel 1 goto noJava

rem Single arguments are split at "=", so an example's name is cut from the whole line instead.
set arguments=%*
if "%~1"=="demo" goto demo
if "%~1"=="movies" goto movies

call :build tacit-cli/target/tacit.jar tacit-cli tacit-core tacit-codegen
if errorlevel 1 exit /b 1
"%java%" -jar "%root%%jar%" %*
exit /b %errorlevel%

:demo
call :build examples/bookstore/target/bookstore-demo.jar examples/bookstore tacit-core tacit-codegen tacit-maven-plugin
if errorlevel 1 exit /b 1
"%java%" -jar "%root%%jar%" %arguments:*demo=%
exit /b %errorlevel%

:movies
call :build examples/movies/target/movies.jar examples/movies tacit-core tacit-codegen tacit-maven-plugin tacit-web tacit-devtools
if errorlevel 1 exit /b 1
"%java%" -jar "%root%%jar%" %arguments:*movies=%
exit /b %errorlevel%

:noJava
>&2 echo error: There is no "%java%". Install a JDK 17 or later, or set JAVA_HOME to one.
exit /b 1

rem build JAR MODULE DEPENDENCY...: makes the module's jar, unless it is up to date.
:build
set "jar=%~1"
set "jar=%jar:/=\%"
set "module=%~2"
set "target=%module:/=\%\target"
set "stamp=%target%\launcher.stamp"
set "log=%target%\launcher.log"
set "sources=%2 %3 %4 %5 %6 %7 %8 %9"
pushd "%root%"
if not exist "%jar%" goto maven
if not exist "%stamp%" goto maven

rem Folders count too, since removing a file touches its folder. If the check fails, Maven runs.
powershell -NoProfile -NonInteractive -Command "$ErrorActionPreference = 'Stop'; $since = (Get-Item $env:stamp).LastWriteTimeUtc; $all = @(Get-Item pom.xml); foreach ($each in -split $env:sources) { $all += Get-Item ($each + '/pom.xml'), ($each + '/src/main'); $all += Get-ChildItem -Recurse ($each + '/src/main') }; foreach ($each in $all) { if ($each.LastWriteTimeUtc -gt $since) { exit 1 } }" <nul >nul 2>&1
if not errorlevel 1 goto built

:maven
where /q mvn
if errorlevel 1 goto noMaven
>&2 echo Building %module%...
if not exist "%target%" mkdir "%target%"
if exist "%stamp%" del "%stamp%"
rem From before the build, so that an edit during it is not missed.
echo.>"%stamp%.new"
call mvn -B -Dquick -DskipTests -pl "%module%" -am package <nul >"%log%" 2>&1
if errorlevel 1 goto failed
move /y "%stamp%.new" "%stamp%" >nul

:built
popd
exit /b 0

:noMaven
>&2 echo error: Building %module% needs Maven. Install it, and put mvn on the PATH.
popd
exit /b 1

:failed
>&2 type "%log%"
>&2 echo error: The build of %module% failed. Maven's output is above.
popd
exit /b 1
