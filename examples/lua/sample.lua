#!/usr/bin/env lua
--[[ Counts the words of a text,
     and prints the commonest. ]]
local Tally <const> = {}
Tally.__index = Tally

function Tally.new(...)
    local self = setmetatable({ counts = {}, ["total"] = 0; ... }, Tally)
    for _, text in ipairs(self) do self:add(text) end
    return self
end

function Tally:add(text)
    for word in text:lower():gmatch "%a+" do
        if #word < 2 then goto continue end
        self.counts[word], self.total = (self.counts[word] or 0) + 1, self.total + 1
        ::continue::
    end
end

local function commonest(counts)
    local best, word = nil, next(counts)
    while word do
        if not best or counts[word] > counts[best] then best = word end
        word = next(counts, word)
    end
    return best
end

local tally = Tally.new("the cat\tand \u{74}he hat", [==[the ]] end]==])
local word = commonest(tally.counts)
print(word .. ": " .. tally.counts[word] * 1e2 // tally.total .. '\37') -- the: 42.0%
