' call.vbs COUNT PATH: prints the microseconds per call of Ping.
Set server = GetObject(WScript.Arguments(1))
count = CLng(WScript.Arguments(0))
server.Ping
start = Timer
For n = 1 To count
  If server.Ping() <> 1 Then WScript.Quit 1
Next
WScript.Echo CLng((Timer - start) * 1000000 / count)
