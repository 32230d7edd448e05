-- For wrk. Posts the lines of a file in turn to /rewrite, and gets any other route. Both go through request(), so
-- that wrk does the same work for each. The last line printed is: requests per second, p50 ms, p99 ms, failures.
local requests, turn = {}, 0

function init(args)
  for line in io.lines(args[1]) do
    requests[#requests + 1] = wrk.path == "/rewrite"
      and wrk.format("POST", nil, { ["Content-Type"] = "application/json" }, line)
      or wrk.format("GET")
  end
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format("%d %.3f %.3f %d", summary.requests / summary.duration * 1e6, latency:percentile(50) / 1e3,
    latency:percentile(99) / 1e3, errors.connect + errors.read + errors.write + errors.status + errors.timeout))
end
