-- Posts the lines of a queries file in turn, and ends with one line of figures.
local requests, last = {}, 0

function init(args)
  local fields = (args[2] or "") == "" and "" or "," .. args[2]
  for line in io.lines(args[1]) do
    local start = line:match("^(.*)}%s*$")
    if start then
      local body = start .. fields .. "}"
      requests[#requests + 1] = wrk.format("POST", nil, { ["Content-Type"] = "application/json" }, body)
    end
  end
end

function request()
  last = last % #requests + 1
  return requests[last]
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format(
    "requests=%d refused=%d lost=%d per_second=%.0f p50=%.1fms p99=%.1fms max=%.0fms",
    summary.requests, errors.status, errors.connect + errors.read + errors.write + errors.timeout,
    summary.requests / summary.duration * 1e6,
    latency:percentile(50) / 1e3, latency:percentile(99) / 1e3, latency.max / 1e3))
end
